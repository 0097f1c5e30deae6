/* What the rigs in C share. */

#include <err.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/un.h>

static void need(int holds, const char *what)
{
    if (!holds)
        errx(1, "cannot %s", what);
}

static int listen_on(const char *path)
{
    struct sockaddr_un address = {.sun_family = AF_UNIX};
    need(strlen(path) < sizeof address.sun_path, "use so long a path");
    strcpy(address.sun_path, path);
    int fd = socket(AF_UNIX, SOCK_SEQPACKET, 0);
    need(fd >= 0 && bind(fd, (struct sockaddr *)&address, sizeof address) == 0 && listen(fd, 1) == 0,
         "listen");
    return fd;
}
