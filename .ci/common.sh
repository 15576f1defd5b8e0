# Shared by the steps, which run from the root of the checkout.

# need_packages PACKAGE...: installs the Debian packages that are missing.
need_packages() {
  local package missing=() as_root=()
  for package; do
    dpkg-query -W -f '${Status}' "$package" 2>/dev/null | grep -q 'ok installed' || missing+=("$package")
  done
  [ ${#missing[@]} -eq 0 ] && return 0
  [ "$(id -u)" -eq 0 ] || as_root=(sudo)
  "${as_root[@]}" apt-get update -qq
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}" >/dev/null
}

# count_tests Passed|Failed|Skipped LOG: the sum over the summary lines of dotnet test.
count_tests() {
  sed -nE "s/^(Passed|Failed|Skipped)! +-.* $1: +([0-9]+),.*/\2/p" "$2" | awk '{ sum += $1 } END { print sum + 0 }'
}

# test_category CATEGORY PROJECT: runs tests that plain `dotnet test` leaves out. None, or a skipped one, is a failure.
test_category() {
  local log status=0
  log=$(mktemp)
  dotnet test "$2" --no-build --filter "TestCategory=$1" >"$log" 2>&1 || status=$?
  cat "$log"
  if [ "$status" -eq 0 ] && { [ "$(count_tests Passed "$log")" -eq 0 ] || grep -qE '^ *Skipped[ !]' "$log"; }; then
    echo "The $1 tests must all run, but some were skipped or none was found."
    status=1
  fi
  rm -f "$log"
  return "$status"
}
