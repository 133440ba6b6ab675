/* Preloaded into freegbz-mpi, it logs each message with the processor time of its rank: "sent" or
   "got", the first byte, the size and the seconds. It also sleeps where MPI would spin, so that
   many ranks can share few cores. */
#include <mpi.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>

static void note(const char *event, const unsigned char *message, int size) {
    static FILE *log;
    if (!log) log = fopen(getenv("MESSAGES"), "w");
    fprintf(log, "%s %d %d %f\n", event, size ? *message : -1, size,
            (double)clock() / CLOCKS_PER_SEC);
}

static int await(MPI_Request *request, MPI_Status *status) {
    for (int is_done = 0; PMPI_Test(request, &is_done, status), !is_done;) usleep(1000);
    return MPI_SUCCESS;
}

int MPI_Send(const void *message, int size, MPI_Datatype type, int to, int tag, MPI_Comm world) {
    MPI_Request request;
    note("sent", message, size);
    PMPI_Isend(message, size, type, to, tag, world, &request);
    return await(&request, MPI_STATUS_IGNORE);
}

int MPI_Mrecv(void *message, int size, MPI_Datatype type, MPI_Message *handle, MPI_Status *status) {
    MPI_Request request;
    PMPI_Imrecv(message, size, type, handle, &request);
    await(&request, status);
    note("got", message, size);
    return MPI_SUCCESS;
}
