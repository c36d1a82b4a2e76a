/* What bench.sv imports. SystemVerilog holds a state by its address, and passes longint as long long. */

#include <stdlib.h>

#include "pqmf4.h"

#ifdef __cplusplus
extern "C" {
#endif

void *model_new(void)
{
    pqmf4_analysis_state *state = (pqmf4_analysis_state *)malloc(sizeof *state);
    if (!state)
        abort();
    pqmf4_analysis_reset(state);
    return state;
}

void model_free(void *model)
{
    free(model);
}

int model_frame(void *model, const long long *samples, long long *subbands)
{
    int64_t words[pqmf4_BANDS];
    int n, saturations;

    for (n = 0; n < pqmf4_BANDS; n++)
        words[n] = samples[n];
    saturations = pqmf4_analysis_frame((pqmf4_analysis_state *)model, words, words);
    for (n = 0; n < pqmf4_BANDS; n++)
        subbands[n] = words[n];
    return saturations;
}

#ifdef __cplusplus
}
#endif
