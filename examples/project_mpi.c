/* Projects points onto a model on several MPI ranks. Rank 0 reads the file and broadcasts the model as a stream; each
 * rank takes its share of a grid of points; and rank 0 gathers their distances and checks them on its own model.
 *
 *     mpicc project_mpi.c $(pkg-config --cflags --libs loftsman) -lm && mpirun -n 2 a.out duct.egads
 */

#include <limits.h>
#include <math.h>
#include <mpi.h>

#include "loftsman.h"

enum { SIDE = 6, POINTS = SIDE * SIDE * SIDE };

static void fail(const char *cause) {
    fprintf(stderr, "%s\n", cause);
    MPI_Abort(MPI_COMM_WORLD, EXIT_FAILURE);
}

static void require(int code) {
    if (code < EGADS_SUCCESS) fail(LF_lastError());
}

/* Gives every rank the model of rank 0. */
static ego broadcast(ego context, ego model, int rank) {
    size_t size = 0;
    char *stream = NULL;

    if (rank == 0) require(EG_exportModel(model, &size, &stream));
    if (size > INT_MAX) fail("The model is too large for one message");
    int count = (int)size;
    MPI_Bcast(&count, 1, MPI_INT, 0, MPI_COMM_WORLD);
    if (rank != 0 && (stream = EG_alloc(count)) == NULL) fail("There is no memory for the model");
    MPI_Bcast(stream, count, MPI_BYTE, 0, MPI_COMM_WORLD);
    if (rank != 0) require(EG_importModel(context, count, stream, &model));
    EG_free(stream);
    return model;
}

/* The distance to the model's faces from a point of a grid over its box. */
static double distance_from(ego model, const double *box, int index) {
    double point[3], least = INFINITY;
    int body_count, face_count;
    ego *bodies, *faces;

    for (int k = 0; k < 3; k++, index /= SIDE) point[k] = box[k] + (box[k + 3] - box[k]) * (index % SIDE) / (SIDE - 1);
    require(EG_getTopology(model, NULL, NULL, NULL, NULL, &body_count, &bodies, NULL));
    for (int i = 0; i < body_count; i++) {
        require(EG_getBodyTopos(bodies[i], NULL, FACE, &face_count, &faces));
        for (int j = 0; j < face_count; j++) {
            double uv[2], foot[3];
            require(EG_invEvaluate(faces[j], point, uv, foot));
            least = fmin(least, hypot(hypot(foot[0] - point[0], foot[1] - point[1]), foot[2] - point[2]));
        }
        EG_free(faces);
    }
    return least;
}

int main(int argc, char **argv) {
    int rank, ranks;
    ego context, model = NULL;
    double box[6], own[POINTS] = {0}, all[POINTS];

    MPI_Init(&argc, &argv);
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);
    MPI_Comm_size(MPI_COMM_WORLD, &ranks);
    if (argc != 2) fail("usage: project_mpi MODEL");
    require(EG_open(&context));
    require(EG_setOutLevel(context, 0));
    if (rank == 0) require(EG_loadModel(context, 0, argv[1], &model));
    model = broadcast(context, model, rank);

    require(EG_getBoundingBox(model, box));
    for (int i = rank; i < POINTS; i += ranks) own[i] = distance_from(model, box, i);
    MPI_Reduce(own, all, POINTS, MPI_DOUBLE, MPI_SUM, 0, MPI_COMM_WORLD);

    if (rank == 0) {
        double farthest = 0;
        for (int i = 0; i < POINTS; i++) {
            if (!(fabs(all[i] - distance_from(model, box, i)) <= 1e-9)) fail("A rank's distance is not that of rank 0");
            farthest = fmax(farthest, all[i]);
        }
        printf("%d points on %d ranks; the farthest is %.9g from the model\n", POINTS, ranks, farthest);
    }
    require(EG_close(context));
    MPI_Finalize();
    return EXIT_SUCCESS;
}
