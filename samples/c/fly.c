/*
 * Flies an exported scenario in a propagator of its own, with the flight code linked in. Its sensors and thrusters are ideal,
 * so export with --set errors=none. Usage: fly FLIGHT_JSON SECONDS KEEP_OUT_M
 * The exit status is 0 if a manoeuvre was completed and no two satellites came closer than that.
 */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "flightguidance.h"

enum { MOST_SATELLITES = 64, MOST_BYTES = 1 << 22 };

static fg_info info = FG_INFO_INIT;

static void check(int status)
{
    if (status != FG_OK) {
        fprintf(stderr, "Error %d: %s\n", status, fg_last_error());
        exit(2);
    }
}

static double dot(const double *a, const double *b) { return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]; }

static void cross(const double *a, const double *b, double *product)
{
    for (int i = 0; i < 3; i++) product[i] = a[(i + 1) % 3] * b[(i + 2) % 3] - a[(i + 2) % 3] * b[(i + 1) % 3];
}

/* Moves an inertial position and velocity on by one second under J2 and thrust, by the classical Runge-Kutta method. */
static void propagate(double *state, const double *thrust_n, double mass_kg)
{
    static const double ahead_s[4] = {0, 0.5, 0.5, 1}, weight[4] = {1, 2, 2, 1};
    double rate[6] = {0}, sum[6] = {0}, at[6];
    for (int stage = 0; stage < 4; stage++) {
        for (int i = 0; i < 6; i++) at[i] = state[i] + ahead_s[stage] * rate[i];
        double r2 = dot(at, at), oblateness = 1.5 * info.j2 * info.earth_radius_m * info.earth_radius_m / r2;
        for (int i = 0; i < 3; i++) {
            double factor = 1 + oblateness * ((i == 2 ? 3 : 1) - 5 * at[2] * at[2] / r2);
            rate[i] = at[3 + i];
            rate[3 + i] = thrust_n[i] / mass_kg - info.mu_m3ps2 / (r2 * sqrt(r2)) * at[i] * factor;
        }
        for (int i = 0; i < 6; i++) sum[i] += weight[stage] * rate[i];
    }
    for (int i = 0; i < 6; i++) state[i] += sum[i] / 6;
}

/* A perfect sensor of either kind. The reference point falls freely. */
static void measure(const double *state, const double *reference, fg_reading *reading)
{
    double axes[3][3], offset_m[3];
    for (int i = 0; i < 3; i++) axes[0][i] = reference[i], offset_m[i] = state[i] - reference[i];
    cross(reference, reference + 3, axes[2]);
    cross(axes[2], axes[0], axes[1]);
    for (int i = 0; i < 3; i++) {
        reading->position_rtn_m[i] = dot(offset_m, axes[i]) / sqrt(dot(axes[i], axes[i]));
        reading->inertial_position_m[i] = state[i];
    }
    reading->has_position_rtn_m = info.sensors == FG_SENSORS_POSITION;
    reading->has_inertial_position_m = info.sensors == FG_SENSORS_GNSS;
}

int main(int argc, char **argv)
{
    static char text[MOST_BYTES];
    FILE *file = argc == 4 ? fopen(argv[1], "rb") : NULL;
    if (!file || fread(text, 1, sizeof text - 1, file) == 0) {
        fputs("Usage: fly FLIGHT_JSON SECONDS KEEP_OUT_M\n", stderr);
        return 2;
    }
    fclose(file);

    fg_computer *computer;
    check(fg_create(text, &computer));
    check(fg_get_info(computer, &info));
    const int count = info.satellite_count;
    if (count > MOST_SATELLITES) return 2;

    static double states[MOST_SATELLITES][6], masses_kg[MOST_SATELLITES], no_thrust_n[3];
    for (int s = 0; s < count; s++) {
        fg_satellite own = FG_SATELLITE_INIT;
        check(fg_get_satellite(computer, s, &own));
        masses_kg[s] = own.mass_kg;
        for (int i = 0; i < 3; i++) states[s][i] = own.inertial_position_m[i], states[s][3 + i] = own.inertial_velocity_mps[i];
    }

    static fg_reading readings[MOST_SATELLITES];
    static fg_baseline baselines[MOST_SATELLITES];
    static fg_command thrusters[MOST_SATELLITES];
    fg_sensors sensors = FG_SENSORS_INIT;
    fg_commands commands = FG_COMMANDS_INIT;
    sensors.readings = readings, sensors.reading_count = count;
    sensors.baselines = baselines + 1, sensors.baseline_count = info.sensors == FG_SENSORS_GNSS ? count - 1 : 0;
    commands.commands = thrusters, commands.command_count = count;

    double least_m = INFINITY, delta_v_mps = 0;
    int completed = 0;
    for (const long seconds = atol(argv[2]); sensors.tick < seconds; sensors.tick++) {
        for (int s = 0; s < count; s++) {
            measure(states[s], info.reference, &readings[s]);
            baselines[s].to = s;
            for (int i = 0; i < 3; i++) baselines[s].inertial_m[i] = states[s][i] - states[0][i];
        }
        check(fg_step(computer, &sensors, &commands));

        fg_event event = FG_EVENT_INIT;
        for (int found; check(fg_take_event(computer, &event, &found)), found;) {
            printf("%5ld s  %s\n", (long)event.tick, event.description);
            completed |= strcmp(event.kind, "commandCompleted") == 0;
        }

        propagate(info.reference, no_thrust_n, 1);
        for (int s = 0; s < count; s++) {
            propagate(states[s], thrusters[s].thrust_inertial_n, masses_kg[s]);
            for (int i = 0; i < 3; i++) delta_v_mps += fabs(thrusters[s].thrust_body_n[i]) / masses_kg[s];
            for (int other = 0; other < s; other++) {
                double apart_m[3];
                for (int i = 0; i < 3; i++) apart_m[i] = states[s][i] - states[other][i];
                least_m = fmin(least_m, sqrt(dot(apart_m, apart_m)));
            }
        }
    }

    printf("Least distance %.3f m, delta-v %.2f cm/s\n", least_m, 100 * delta_v_mps);
    check(fg_destroy(computer));
    return completed && least_m >= atof(argv[3]) ? 0 : 1;
}
