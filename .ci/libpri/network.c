/* network RATE PATH RATE PATH: a switch with two accesses, the caller's and the callee's,
 * whose network side is libpri. RATE is primary or basic, and PATH is a packet socket to listen on.
 *
 * It passes one call at a time from caller to callee, with the identities as libpri understood
 * them, and prints those. It ends when the user side closes a socket. */

#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/time.h>

#include <libpri.h>

#include "../rig.h"

enum { CALLER, CALLEE, ACCESSES };
enum { TICK_MS = 20, CALLEE_CHANNEL = 2 };

static struct access {
    const char *name;
    int basic;
    struct pri *pri; /* NULL until the user side connects */
    q931_call *call; /* NULL unless there is a call that neither side is clearing */
    int channel;
} accesses[ACCESSES] = {{.name = "caller"}, {.name = "callee"}};

static struct access *const caller = &accesses[CALLER], *const callee = &accesses[CALLEE];

/* What libpri objects to goes among the findings, so that it fails the comparison. */
static void complain(struct pri *pri, char *text)
{
    (void)pri;
    printf("libpri: %s", text);
}

static const char *nature(int plan)
{
    switch (plan) {
    case PRI_UNKNOWN: return "unknown";
    case PRI_INTERNATIONAL_ISDN: return "international";
    case PRI_NATIONAL_ISDN: return "national";
    case PRI_LOCAL_ISDN: return "subscriber";
    default: return "other";
    }
}

static void print_subaddress(const char *whose, const struct pri_party_subaddress *subaddress)
{
    if (!subaddress->valid)
        return;
    printf("  %s subaddress: type %d, %s, ", whose, subaddress->type,
           subaddress->odd_even_indicator ? "odd" : "even");
    for (int i = 0; i < subaddress->length; i++)
        printf("%02x", subaddress->data[i]);
    printf("\n");
}

static void print_party(const char *whose, const struct pri_party_id *party)
{
    const struct pri_party_number *number = &party->number;
    if (number->valid)
        printf("  %s number: %s \"%s\", %s\n", whose, nature(number->plan), number->str,
               pri_pres2str(number->presentation));
    print_subaddress(whose, &party->subaddress);
}

static const struct pri_subcommand *find(const struct pri_subcommands *all, int command)
{
    for (int i = 0; all && i < all->counter_subcmd; i++)
        if (all->subcmd[i].cmd == command)
            return &all->subcmd[i];
    return NULL;
}

static void offer(pri_event_ring *ring)
{
    printf("SETUP\n  called number: %s \"%s\"%s\n", nature(ring->calledplan), ring->callednum,
           ring->complete ? ", complete" : "");
    print_subaddress("called", &ring->called_subaddress);
    print_party("calling", &ring->calling);

    caller->call = ring->call;
    caller->channel = ring->channel == -1 ? 1 : ring->channel;
    pri_proceeding(caller->pri, caller->call, caller->channel, 0);

    struct pri_sr *setup = pri_sr_new();
    need(setup && callee->pri && (callee->call = pri_new_call(callee->pri)), "make a call");
    pri_sr_set_channel(setup, CALLEE_CHANNEL, 1, 0);
    pri_sr_set_bearer(setup, ring->ctype, ring->layer1);
    pri_sr_set_called(setup, ring->callednum, ring->calledplan, 1);
    pri_sr_set_called_subaddress(setup, &ring->called_subaddress);
    pri_sr_set_caller_party(setup, &ring->calling);
    need(pri_setup(callee->pri, callee->call, setup) == 0, "send SETUP");
    pri_sr_free(setup);
}

static void answer(const pri_event_answer *event)
{
    const struct pri_subcommand *line = find(event->subcmds, PRI_SUBCMD_CONNECTED_LINE);
    printf("CONNECT\n");
    if (line)
        print_party("connected", &line->u.connected_line.id);
    if (!caller->call)
        return;
    if (line)
        pri_connected_line_update(caller->pri, caller->call, &line->u.connected_line);
    pri_answer(caller->pri, caller->call, caller->channel, 0);
}

/* The user has begun or ended the clearing of a call. If that is news, the other user is told. */
static void clear(struct access *access, const pri_event_hangup *event)
{
    struct access *other = access == caller ? callee : caller;
    if (event->call == access->call) {
        access->call = NULL;
        if (other->call) {
            printf("cleared by the %s with cause %d\n", access->name, event->cause);
            pri_hangup(other->pri, other->call, event->cause);
            other->call = NULL;
        }
    }
    pri_hangup(access->pri, event->call, event->cause);
}

static void handle(struct access *access, pri_event *event)
{
    const struct pri_subcommand *request;
    switch (event ? event->e : 0) {
    case PRI_EVENT_RING:
        need(access == caller, "take a call from the callee");
        offer(&event->ring);
        break;
    case PRI_EVENT_RINGING:
        if (caller->call)
            pri_acknowledge(caller->pri, caller->call, caller->channel, 0);
        break;
    case PRI_EVENT_ANSWER:
        answer(&event->answer);
        break;
    case PRI_EVENT_FACILITY:
        if ((request = find(event->facility.subcmds, PRI_SUBCMD_MCID_REQ)))
            printf("MCID request about \"%s\"\n", request->u.mcid_req.originator.number.str);
        break;
    case PRI_EVENT_HANGUP_REQ:
    case PRI_EVENT_HANGUP:
        clear(access, &event->hangup);
        break;
    }
}

/* Starts libpri on the next connection, and gives its descriptor. */
static int attach(struct access *access, int listener)
{
    int fd = accept(listener, NULL, NULL);
    need(fd >= 0, "accept");
    access->pri = access->basic ? pri_new_bri(fd, 1, PRI_NETWORK, PRI_SWITCH_EUROISDN_E1)
                                : pri_new(fd, PRI_NETWORK, PRI_SWITCH_EUROISDN_E1);
    need(access->pri != NULL, "start libpri");
    pri_facility_enable(access->pri);
    pri_hangup_fix_enable(access->pri, 1);
    pri_mcid_enable(access->pri, 1);
    return fd;
}

int main(int argc, char **argv)
{
    struct pollfd sockets[ACCESSES];
    need(argc == 1 + 2 * ACCESSES, "run without RATE PATH RATE PATH");
    setvbuf(stdout, NULL, _IOLBF, 0);
    pri_set_error(complain);
    pri_set_message(complain);
    for (int i = 0; i < ACCESSES; i++) {
        accesses[i].basic = strcmp(argv[1 + 2 * i], "basic") == 0;
        sockets[i] = (struct pollfd){.fd = listen_on(argv[2 + 2 * i]), .events = POLLIN};
    }
    fprintf(stderr, "listening\n");

    for (;;) {
        need(poll(sockets, ACCESSES, TICK_MS) >= 0, "poll");
        for (int i = 0; i < ACCESSES; i++) {
            struct access *access = &accesses[i];
            if (sockets[i].revents & ~POLLIN)
                return 0;
            if (sockets[i].revents && !access->pri)
                sockets[i].fd = attach(access, sockets[i].fd);
            else if (sockets[i].revents)
                handle(access, pri_check_event(access->pri));
            if (access->pri)
                handle(access, pri_schedule_run(access->pri));
        }
    }
}
