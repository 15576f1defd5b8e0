/*
 * Steps the library through a recorded run, and compares its commands bit for bit. It compiles as C and as C++.
 * The file is lists, each after its count: the text of flight.json, and then for each tick the readings, the baselines,
 * the uplinks, the commands, the attitude and the reference.
 */
#include <stdio.h>
#include <string.h>

#include "flightguidance.h"

enum { MOST_SATELLITES = 64 };

static char text[1 << 22];
static fg_reading readings[MOST_SATELLITES];
static fg_baseline baselines[MOST_SATELLITES * MOST_SATELLITES];
static fg_uplink uplinks[256];
static fg_command recorded[MOST_SATELLITES], computed[MOST_SATELLITES];

/* Gives the count, or -1 at the end of the file. */
static int32_t read_list(FILE *file, void *entries, size_t entry_size, size_t room)
{
    int32_t count;
    if (fread(&count, sizeof count, 1, file) != 1 || (size_t)count > room / entry_size) return -1;
    return fread(entries, entry_size, (size_t)count, file) == (size_t)count ? count : -1;
}

#define READ_LIST(file, array) read_list(file, array, sizeof *array, sizeof array)

int main(int argc, char **argv)
{
    FILE *file = argc == 2 ? fopen(argv[1], "rb") : NULL;
    fg_computer *computer;
    if (!file || READ_LIST(file, text) < 0 || fg_create(text, &computer) != FG_OK) {
        printf("No computer was made. %s\n", fg_last_error());
        return 2;
    }

    fg_sensors sensors = FG_SENSORS_INIT;
    fg_commands commands = FG_COMMANDS_INIT, expected = FG_COMMANDS_INIT;
    sensors.readings = readings, sensors.baselines = baselines, sensors.uplinks = uplinks, commands.commands = computed;
    for (; (sensors.reading_count = READ_LIST(file, readings)) >= 0; sensors.tick++) {
        sensors.baseline_count = READ_LIST(file, baselines);
        sensors.uplink_count = READ_LIST(file, uplinks);
        commands.command_count = READ_LIST(file, recorded);
        read_list(file, expected.attitude, sizeof expected.attitude, sizeof expected.attitude);
        read_list(file, expected.reference, sizeof expected.reference, sizeof expected.reference);
        if (fg_step(computer, &sensors, &commands) != FG_OK) {
            puts(fg_last_error());
            return 2;
        }

        int differs = memcmp(commands.attitude, expected.attitude, sizeof expected.attitude)
            || memcmp(commands.reference, expected.reference, sizeof expected.reference);
        for (int s = 0; s < commands.command_count; s++) {
            /* A log has no inertial thrust, and the padding after the last member has no value. */
            memset(computed[s].thrust_inertial_n, 0, sizeof computed[s].thrust_inertial_n);
            differs |= memcmp(&computed[s], &recorded[s], offsetof(fg_command, has_body_rate_radps) + 1);
        }
        if (differs) {
            printf("The commands of tick %ld differ.\n", (long)sensors.tick);
            return 1;
        }
    }

    printf("%ld ticks are the same.\n", (long)sensors.tick);
    return fg_destroy(computer);
}
