/*
 * FlightGuidance's flight code: navigation, fault management and guidance for satellites that fly metres apart.
 * For C99 and C++. Link with -lflightguidance. The manual is docs/how-to/c-library.md.
 *
 *     fg_computer *computer;
 *     fg_create(text_of_flight_json, &computer);
 *     for (sensors.tick = 0; flying; sensors.tick++) {
 *         ... fill in the readings ...
 *         fg_step(computer, &sensors, &commands);
 *         ... fire the thrusters for one second ...
 *     }
 *     fg_destroy(computer);
 *
 * Errors    Every call returns FG_OK, or a code whose cause fg_last_error() gives. A call that fails has changed nothing.
 * Threads   Computers share nothing, so each may have its own thread. One computer takes one call at a time.
 * Memory    The library keeps no pointer that it is given. fg_step allocates nothing.
 * Structs   Start each from its FG_..._INIT, which sets its sizes. Start the entries of a list from zeros.
 *           A member counts only if its has_ flag, where it has one, is not 0.
 * Units     SI, as each name ends. Text is UTF-8. Satellites and formations are indices into the lists of flight.json.
 * Frames    Inertial axes are EME2000. RTN is radial, along track and normal, at the reference point.
 *           A quaternion is Hamilton's, [w, x, y, z], and turns body vectors into inertial ones.
 */
#ifndef FLIGHTGUIDANCE_H
#define FLIGHTGUIDANCE_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#define FG_ZEROS {}
#else
#define FG_ZEROS {0}
#endif

enum fg_status {
    FG_OK = 0,
    FG_ERROR_NULL = 1,     /* a pointer is null */
    FG_ERROR_HANDLE = 2,   /* the computer was never created, or has been destroyed */
    FG_ERROR_SIZE = 3,     /* the size of a struct, or the length of a list or a buffer, is wrong */
    FG_ERROR_TEXT = 4,     /* the text is not a valid flight.json, or is a line that the protocol refuses */
    FG_ERROR_TICK = 5,     /* the tick is not the next one */
    FG_ERROR_VALUE = 6,    /* an index, an age or the like is out of its range */
    FG_ERROR_STATE = 7,    /* the call is out of order, or for the other kind of computer, or another thread is in one */
    FG_ERROR_MESSAGE = 8,  /* a standby computer's message is damaged, or from another flight.json or build */
    FG_ERROR_MEMORY = 9,   /* there is not enough memory */
    FG_ERROR_INTERNAL = 10 /* a defect of the library; the computer then takes only fg_destroy */
};

enum fg_mode {
    FG_MODE_HOLD = 0,      /* keeping the slots of a formation */
    FG_MODE_DRIFT = 1,     /* falling freely, with thrust only to keep apart */
    FG_MODE_MANOEUVRE = 2, /* on the way to a formation */
    FG_MODE_ESCAPE = 3,    /* getting clear of a failed satellite */
    FG_MODE_SAFE = 4,      /* clear of it, and waiting for it to recover */
    FG_MODE_BACKUP = 5     /* in or on the way to the formation of the remaining satellites */
};

enum fg_sensor_kind {
    FG_SENSORS_POSITION = 0, /* readings hold position_rtn_m */
    FG_SENSORS_GNSS = 1      /* readings hold inertial_position_m, and there are baselines */
};

/* A set of body axes is a sum of these. */
enum fg_axes {
    FG_AXES_NONE = 0,
    FG_AXES_X = 1,
    FG_AXES_Y = 2,
    FG_AXES_Z = 4,
    FG_AXES_ALL = 7
};

enum fg_uplink_kind {
    FG_UPLINK_FORMATION = 0,      /* go to a formation */
    FG_UPLINK_CANCEL = 1,         /* drop a command, or give up the one under way */
    FG_UPLINK_ABORT = 2,          /* drop every command, and get clear */
    FG_UPLINK_OUT_OF_SERVICE = 3, /* shut a satellite's thrusters off */
    FG_UPLINK_IN_SERVICE = 4,     /* lift that order */
    FG_UPLINK_ORBIT = 5           /* the ground's track of a silent satellite */
};

enum fg_assign {
    FG_ASSIGN_NAMED = 0,   /* each satellite takes its own slot */
    FG_ASSIGN_CHEAPEST = 1 /* flight code chooses who takes which */
};

typedef struct fg_computer fg_computer;

/* What is heard of one satellite. All zeros is a healthy satellite with no measurement. NaN is a fault, and no error. */
typedef struct fg_reading {
    double position_rtn_m[3];        /* from the reference point */
    double inertial_position_m[3];   /* the receiver's fix */
    double inertial_velocity_mps[3]; /* the receiver's velocity */
    double attitude_quaternion[4];   /* the measured attitude at this tick */
    double age_s;                    /* how long ago the position was measured, from 0 to 30 */
    double sigma_m;                  /* its standard deviation on each axis, if that is not the configured one */
    int32_t reported_failed_axes;    /* the thrusters that the satellite itself reports as faulty */
    uint8_t link_silent;             /* nothing at all came over the satellite's link */
    uint8_t has_position_rtn_m;
    uint8_t has_inertial_position_m;
    uint8_t has_inertial_velocity_mps;
    uint8_t has_attitude_quaternion;
    uint8_t has_sigma_m;
} fg_reading;

/* The vector between two satellites, from differential GNSS. */
typedef struct fg_baseline {
    int32_t from;
    int32_t to;
    double inertial_m[3]; /* the position of `to` less that of `from` */
    double age_s;         /* from 0 to 30 */
    double sigma_m;       /* of the whole baseline on each axis, if that is not the configured one */
    uint8_t has_sigma_m;
} fg_baseline;

/* A cone that one satellite keeps inside during a manoeuvre. */
typedef struct fg_corridor {
    int32_t satellite;
    int32_t about;      /* the satellite at the apex */
    double axis_rtn[3]; /* a unit vector */
    double half_angle_rad;
} fg_corridor;

/* A command from the ground. An event accepts or refuses it in the same tick. */
typedef struct fg_uplink {
    int64_t id;                      /* for the events that answer it; those of flight.json are negative */
    int32_t kind;                    /* an fg_uplink_kind, which decides the members that count */
    int32_t formation;               /* FORMATION: the one to reach */
    double at_s;                     /* FORMATION: the start, from tick 0 */
    double duration_s;               /* FORMATION: from the start to arrival */
    double slew_start_s;             /* FORMATION: from the start to the slew */
    double slew_duration_s;          /* FORMATION: the length of the slew */
    int64_t command;                 /* CANCEL: the id of the command */
    int32_t satellite;               /* OUT_OF_SERVICE, IN_SERVICE and ORBIT */
    double age_s;                    /* ORBIT: the age of the track */
    double inertial_position_m[3];   /* ORBIT */
    double inertial_velocity_mps[3]; /* ORBIT */
    double sigma_m;                  /* ORBIT: of that position, on each axis */
    fg_corridor corridor;            /* FORMATION; it needs guidance.takesUplinkedCorridors in flight.json */
    int32_t assign;                  /* FORMATION: an fg_assign */
    uint8_t has_corridor;
} fg_uplink;

/* All that flight code learns in one second. A list whose count is 0 may be null. */
typedef struct fg_sensors {
    uint32_t size;
    uint32_t reading_size;
    uint32_t baseline_size;
    uint32_t uplink_size;
    int64_t tick; /* 0, 1, 2 and so on, with none left out */
    const fg_reading *readings;
    const fg_baseline *baselines;
    const fg_uplink *uplinks;
    int32_t reading_count;  /* the number of satellites, n */
    int32_t baseline_count; /* at most n (n - 1) */
    int32_t uplink_count;   /* at most 256; those of flight.json need not be given */
} fg_sensors;

/* The command to one satellite, for the second that begins at the tick. */
typedef struct fg_command {
    double thrust_body_n[3];       /* on the body axes; for on-off thrusters, the mean over the second */
    double thrust_inertial_n[3];   /* the same thrust, for a simulator with no attitude of its own */
    double pointing_body[3];       /* where a steered thruster is to push, lit or not; else zeros */
    double attitude_quaternion[4]; /* of a satellite with a body: the attitude wanted at the next tick */
    double body_rate_radps[3];     /* the inertial rate of that attitude, on the body axes */
    int32_t shut_off_axes;         /* the thrusters whose power is cut at once */
    uint8_t has_attitude_quaternion;
    uint8_t has_body_rate_radps;
} fg_command;

/* The caller sets the sizes, commands and command_count. The step fills in the rest, and the list. */
typedef struct fg_commands {
    uint32_t size;
    uint32_t command_size;
    fg_command *commands;
    int32_t command_count; /* the number of satellites */
    int32_t mode;          /* an fg_mode */
    double attitude[9];    /* of the formation: the body's x, y and z axes in RTN, one after another */
    double reference[6];   /* the origin of the RTN axes: its inertial position in m, then its velocity in m/s */
} fg_commands;

typedef struct fg_info {
    uint32_t size;
    int32_t satellite_count;
    int32_t formation_count;
    int32_t sensors;             /* an fg_sensor_kind */
    int64_t next_tick;           /* of a standby computer, the first that it may begin */
    double reference[6];         /* as in fg_commands, at tick 0 */
    double mu_m3ps2;             /* flight code's own model of gravity */
    double earth_radius_m;
    double j2;
    uint32_t most_message_bytes; /* of a standby computer; else 0 */
} fg_info;

/* A satellite as flight.json describes it. It is nominally on its slot at tick 0, but may start anywhere. */
typedef struct fg_satellite {
    uint32_t size;
    const char *name; /* lasts as long as the computer */
    double mass_kg;
    double max_thrust_n;
    double inertial_position_m[3];
    double inertial_velocity_mps[3];
} fg_satellite;

/* What flight code believes of a satellite at the latest tick. */
typedef struct fg_estimate {
    uint32_t size;
    double position_rtn_m[3];
    double velocity_rtn_mps[3];
    double position_sigma_rtn_m[3];
    double velocity_sigma_rtn_mps[3];
    double planned_position_rtn_m[3]; /* its slot in a hold, or its place on a manoeuvre's first plan */
    uint8_t has_planned_position_rtn_m;
    uint8_t in_service;               /* 0 while guidance does not rely on its thrusters */
} fg_estimate;

/* Something that flight code noticed or decided. Its words are those of the protocol and of events.csv. */
typedef struct fg_event {
    uint32_t size;
    int32_t mode;      /* an fg_mode: the one after the event */
    int64_t tick;
    int64_t id;        /* of the command that it concerns */
    double value;      /* a figure whose meaning the kind gives */
    int32_t satellite; /* or -1 if it concerns them all */
    uint8_t has_id;
    char kind[32];     /* such as "faultDetected" */
    char reason[32];   /* such as "thrustLoss" */
    char description[512];
} fg_event;

#define FG_SENSORS_INIT \
    {sizeof(fg_sensors), sizeof(fg_reading), sizeof(fg_baseline), sizeof(fg_uplink), 0, NULL, NULL, NULL, 0, 0, 0}
#define FG_COMMANDS_INIT {sizeof(fg_commands), sizeof(fg_command), NULL, 0, 0, FG_ZEROS, FG_ZEROS}
#define FG_INFO_INIT {sizeof(fg_info), 0, 0, 0, 0, FG_ZEROS, 0, 0, 0, 0}
#define FG_SATELLITE_INIT {sizeof(fg_satellite), NULL, 0, 0, FG_ZEROS, FG_ZEROS}
#define FG_ESTIMATE_INIT {sizeof(fg_estimate), FG_ZEROS, FG_ZEROS, FG_ZEROS, FG_ZEROS, FG_ZEROS, 0, 0}
#define FG_EVENT_INIT {sizeof(fg_event), 0, 0, 0, 0, 0, 0, FG_ZEROS, FG_ZEROS, FG_ZEROS}

/*
 * Makes one computer for the whole formation, from the text of the flight.json that `fgsim export` writes. It allocates all
 * that the flight needs. If a command is due in the first minutes its search is made now, which can take seconds.
 */
int fg_create(const char *flight_json, fg_computer **computer);

/* Takes one second's readings, and gives the commands for the second that follows. */
int fg_step(fg_computer *computer, const fg_sensors *sensors, fg_commands *commands);

/*
 * The same step, as one line of the protocol of `fgsim serve`. The answer holds the step's events, has no line feed, and lasts
 * until the next line. With FG_ERROR_TEXT it is the protocol's {"error": ...}. This call allocates.
 */
int fg_step_line(fg_computer *computer, const char *line, const char **answer);

/* Frees a computer of either kind. */
int fg_destroy(fg_computer *computer);

/* The cause of this thread's latest error, or "". It is never null, and lasts until the thread's next error or its end. */
const char *fg_last_error(void);

/* Takes the oldest event, and sets *found to 1, or else to 0. Take all after each step, since the oldest give way. */
int fg_take_event(fg_computer *computer, fg_event *event, int *found);

/* Takes the oldest warning of a member that fg_step_line ignored, or else gives null. It lasts until the next is taken. */
int fg_take_warning(fg_computer *computer, const char **warning);

int fg_get_info(fg_computer *computer, fg_info *info);
int fg_get_satellite(fg_computer *computer, int satellite, fg_satellite *description);
int fg_get_estimate(fg_computer *computer, int satellite, fg_estimate *estimate);

/* The name lasts as long as the computer. */
int fg_get_formation_name(fg_computer *computer, int formation, const char **name);

/*
 * Standby computers: one on each satellite. The first that is alive leads, and the others keep its state bit for bit. The
 * host carries their messages, each in a buffer of fg_info.most_message_bytes. In every second, on every satellite:
 *
 *     fg_standby_begin      and send the heartbeat to all the others
 *     fg_standby_receive    each heartbeat that arrives
 *     fg_standby_lead       and if it is elected, send fg_standby_orders to each of the others
 *     fg_standby_receive    the orders, if any arrive
 *     fg_standby_act        and fire the thrusters
 *
 * These five allocate nothing. A standby computer takes every call above except fg_step, fg_step_line and fg_take_warning.
 */
int fg_standby_create(const char *flight_json, int satellite, fg_computer **computer);

/* Ticks must increase. Seconds in which this computer did not run are left out. */
int fg_standby_begin(fg_computer *computer, int64_t tick, void *heartbeat, size_t capacity, size_t *length);

/* Sets *taken to 0 for a sound message that is late, a repeat or for another satellite, and else to 1. */
int fg_standby_receive(fg_computer *computer, const void *message, size_t length, int *taken);

/* The sensors are what this satellite has heard, with link_silent for the rest. The ground repeats an unanswered uplink. */
int fg_standby_lead(fg_computer *computer, const fg_sensors *sensors, int *elected);

/* Gives a length of 0 if there is nothing to send to that satellite. */
int fg_standby_orders(fg_computer *computer, int satellite, void *orders, size_t capacity, size_t *length);

/* Gives this satellite's own command, so command_count is 1. *leader is whose order that is, or -1 if nobody's. */
int fg_standby_act(fg_computer *computer, fg_commands *commands, int *leader);

#ifdef __cplusplus
}
#endif

#endif
