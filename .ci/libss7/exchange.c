/* exchange VARIANT PATH PATH: a transit exchange with two signalling links, whose MTP2, MTP3 and
 * ISUP are libss7. Each PATH is a packet socket to listen on. VARIANT is itu; or asking, which sends
 * INR on a call without a calling number; or ansi, which has point codes of 24 bits.
 *
 * A call that comes on one link leaves on the other, with the identities as libss7 understood them,
 * and those are printed. It ends when a socket is closed. */

#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/time.h>

#include <libss7.h>

#include "../rig.h"

enum { SIDES = 2, CIRCUITS = 64, TICK_MS = 10, NO_CIRCUIT = 34, NORMAL_CLEARING = 16 };

struct circuit {
    struct isup_call *call; /* NULL while it is idle */
    struct circuit *other;  /* the call's other circuit, until either is released */
    struct side *side;
};

static struct side {
    const char *name;
    unsigned itu_pc, ansi_pc; /* the neighbour's */
    unsigned neighbour;
    struct ss7 *ss7; /* NULL until the neighbour connects */
    struct circuit circuits[CIRCUITS];
} sides[SIDES] = {
    {.name = "west", .itu_pc = 1, .ansi_pc = 0x0a141e},
    {.name = "east", .itu_pc = 7 << 11 | 255 << 3 | 6, .ansi_pc = 0xfffe01},
};

static const unsigned OWN_ITU_PC = 2 << 11 | 100 << 3 | 3, OWN_ANSI_PC = 0xc86403;

static void note(struct ss7 *ss7, char *text)
{
    (void)ss7;
    fprintf(stderr, "libss7: %s", text);
}

/* libss7 asks for these three, and calls them when it gives up a call by itself. */
static int hang_up(struct ss7 *ss7, int cic, unsigned pc, int cause, int action)
{
    (void)ss7, (void)cic, (void)pc, (void)cause, (void)action;
    return SS7_CIC_IDLE;
}

static void out_of_service(struct ss7 *ss7, int cic, unsigned pc)
{
    (void)ss7, (void)cic, (void)pc;
}

static void forget(struct ss7 *ss7, struct isup_call *call, int lock)
{
    (void)ss7, (void)lock;
    for (struct side *side = sides; side < sides + SIDES; side++)
        for (int cic = 0; cic < CIRCUITS; cic++)
            need(side->circuits[cic].call != call, "go on, as libss7 has dropped a call");
}

static struct circuit *circuit(struct side *side, int cic)
{
    need(cic >= 0 && cic < CIRCUITS, "use so high a CIC");
    side->circuits[cic].side = side;
    return &side->circuits[cic];
}

static void print_number(const char *whose, const char *digits, int nature, int presentation,
                         int screening)
{
    printf("%s \"%s\", nature %d, presentation %d, screening %d\n", whose, digits, nature,
           presentation, screening);
}

static void route(struct side *from, ss7_event_iam *iam)
{
    struct side *to = from == sides ? sides + 1 : sides;
    struct circuit *in = circuit(from, iam->cic), *out = NULL;
    in->call = iam->call;
    print_number("calling", iam->calling_party_num, iam->calling_nai, iam->presentation_ind,
                 iam->screening_ind);
    for (int cic = 1; cic < CIRCUITS && to->ss7 && !out; cic++) {
        if (to->circuits[cic].call)
            continue;
        out = circuit(to, cic);
        need((out->call = isup_new_call(to->ss7, cic, to->neighbour, 1)) != NULL, "make a call");
    }
    if (!out) {
        isup_rel(from->ss7, in->call, NO_CIRCUIT);
        return;
    }
    in->other = out;
    out->other = in;
    iam->called_party_num[strcspn(iam->called_party_num, "#")] = '\0';
    isup_set_called(out->call, iam->called_party_num, iam->called_nai, to->ss7);
    isup_set_calling(out->call, iam->calling_party_num, iam->calling_nai, iam->presentation_ind,
                     iam->screening_ind);
    isup_set_calling_party_category(out->call, iam->calling_party_cat);
    isup_set_tmr(out->call, iam->transcap);
    isup_set_col_req(out->call);
    isup_iam(to->ss7, out->call);
}

/* `send` is isup_anm or isup_con. */
static void answer(struct circuit *out, int (*send)(struct ss7 *, struct isup_call *),
                   const char *digits, int nature, int presentation, int screening)
{
    print_number("connected", digits, nature, presentation, screening);
    if (!out->other)
        return;
    isup_set_connected(out->other->call, digits, nature, presentation, screening);
    send(out->other->side->ss7, out->other->call);
}

/* The circuit is idle again, so the call's other one is released. */
static void clear(struct circuit *own, struct isup_call *call, int cause)
{
    if (own->other) {
        isup_rel(own->other->side->ss7, own->other->call, cause);
        own->other->other = NULL;
    }
    own->call = NULL;
    own->other = NULL;
    isup_free_call(own->side->ss7, call);
}

static void handle(struct side *side, ss7_event *event)
{
    struct circuit *other;
    switch (event->e) {
    case SS7_EVENT_UP:
        fprintf(stderr, "%s is up\n", side->name);
        break;
    case ISUP_EVENT_IAM:
        route(side, &event->iam);
        break;
    case ISUP_EVENT_ACM:
        if ((other = circuit(side, event->acm.cic)->other))
            isup_acm(other->side->ss7, other->call);
        break;
    case ISUP_EVENT_ANM:
        answer(circuit(side, event->anm.cic), isup_anm, event->anm.connected_num,
               event->anm.connected_nai, event->anm.connected_presentation_ind,
               event->anm.connected_screening_ind);
        break;
    case ISUP_EVENT_CON:
        answer(circuit(side, event->con.cic), isup_con, event->con.connected_num,
               event->con.connected_nai, event->con.connected_presentation_ind,
               event->con.connected_screening_ind);
        break;
    case ISUP_EVENT_REL:
        isup_rlc(side->ss7, event->rel.call);
        /* If two RELs cross, the circuit waits for the RLC to its own. */
        if (!(event->rel.got_sent_msg & ISUP_SENT_REL))
            clear(circuit(side, event->rel.cic), event->rel.call, event->rel.cause);
        break;
    case ISUP_EVENT_RSC:
        isup_rlc(side->ss7, event->rsc.call);
        clear(circuit(side, event->rsc.cic), event->rsc.call, NORMAL_CLEARING);
        break;
    case ISUP_EVENT_RLC:
        clear(circuit(side, event->rlc.cic), event->rlc.call, NORMAL_CLEARING);
        break;
    }
}

/* Starts libss7 on the next connection, and gives its descriptor. */
static int attach(struct side *side, int listener, const char *variant)
{
    int is_ansi = strcmp(variant, "ansi") == 0;
    int fd = accept(listener, NULL, NULL);
    need(fd >= 0, "accept");
    need((side->ss7 = ss7_new(is_ansi ? SS7_ANSI : SS7_ITU)) != NULL, "start libss7");
    side->neighbour = is_ansi ? side->ansi_pc : side->itu_pc;
    ss7_set_pc(side->ss7, is_ansi ? OWN_ANSI_PC : OWN_ITU_PC);
    ss7_set_network_ind(side->ss7, SS7_NI_NAT);
    if (strcmp(variant, "asking") == 0)
        ss7_set_flags(side->ss7, SS7_INR_IF_NO_CALLING);
    need(ss7_add_link(side->ss7, SS7_TRANSPORT_DAHDIMTP2, fd, 0, side->neighbour) == 0 &&
             ss7_start(side->ss7) == 0,
         "start the link");
    return fd;
}

int main(int argc, char **argv)
{
    struct pollfd sockets[SIDES];
    need(argc == 2 + SIDES, "run without VARIANT PATH PATH");
    setvbuf(stdout, NULL, _IOLBF, 0);
    signal(SIGPIPE, SIG_IGN);
    ss7_set_message(note);
    ss7_set_error(note);
    ss7_set_hangup(hang_up);
    ss7_set_notinservice(out_of_service);
    ss7_set_call_null(forget);
    for (int i = 0; i < SIDES; i++)
        sockets[i] = (struct pollfd){.fd = listen_on(argv[2 + i]), .events = POLLIN};
    fprintf(stderr, "listening\n");

    for (;;) {
        for (int i = 0; i < SIDES; i++)
            if (sides[i].ss7)
                sockets[i].events = ss7_pollflags(sides[i].ss7, sockets[i].fd);
        need(poll(sockets, SIDES, TICK_MS) >= 0, "poll");
        for (int i = 0; i < SIDES; i++) {
            struct side *side = &sides[i];
            if (sockets[i].revents & (POLLHUP | POLLERR))
                return 0;
            if (!side->ss7) {
                if (sockets[i].revents)
                    sockets[i].fd = attach(side, sockets[i].fd, argv[1]);
                continue;
            }
            if (sockets[i].revents & POLLIN)
                ss7_read(side->ss7, sockets[i].fd);
            if (sockets[i].revents & POLLOUT)
                ss7_write(side->ss7, sockets[i].fd);
            ss7_schedule_run(side->ss7);
            for (ss7_event *event; (event = ss7_check_event(side->ss7));)
                handle(side, event);
        }
    }
}
