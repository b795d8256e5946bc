#include "frond/chaos/game.h"

#include <math.h>

static const double RAREST_STEM = 0.005;

static void share_out_draws(struct game *game)
{
    double sum = 0;
    size_t last_live = 0;
    for (size_t i = 0; i < game->count; i++) {
        game->log_shares[i] = log(game->shares[i]);
        sum += game->shares[i];
        game->limits[i] = sum;
        last_live = game->shares[i] > 0 ? i : last_live;
    }
    /* Rounding must leave no draw over, nor hand one to a map with p = 0. */
    for (size_t i = last_live; i < game->count; i++) {
        game->limits[i] = 1;
    }
    map_index map = 0;
    for (size_t i = 0; i < GAME_GUIDE_SIZE; i++) {
        while ((double)i / GAME_GUIDE_SIZE >= game->limits[map]) {
            map++;
        }
        game->guide[i] = map;
    }
}

void game_prepare(struct game *game, const struct table *table)
{
    game->count = table->count;
    game->plant = plant_read(table);
    table_shares(table, game->shares);
    for (size_t i = 0; i < table->count; i++) {
        game->maps[i] = table->maps[i].affine;
    }
    share_out_draws(game);
}

/* Stretching maps are raised only if the others surely shrink twice as much as they stretch. */
void game_raise_rare(struct game *game, double least)
{
    double growth = 0;
    for (size_t i = 0; i < game->count; i++) {
        const double stretch = log(affine_shape(&game->maps[i]).most);
        growth += game->shares[i] > 0
                      ? fmax(game->shares[i], least) * stretch * (stretch > 0 ? 2 : 1)
                      : 0;
    }
    double added = 0;
    for (size_t i = 0; i < game->count; i++) {
        if (game->shares[i] > 0 && game->shares[i] < least &&
            (growth < 0 || affine_contracts(&game->maps[i]))) {
            added += least - game->shares[i];
            game->shares[i] = least;
        }
    }
    for (size_t i = 0; i < game->count; i++) {
        game->shares[i] /= 1 + added;
    }
    share_out_draws(game);
}

/* The estimate goes by each map's own growth, which is rough where the maps do not commute. A map
 * that flattens cuts the memory short only when it fires. */
double game_memory(const struct game *game)
{
    double forgotten = 0;
    for (size_t i = 0; i < game->count; i++) {
        forgotten += game->shares[i] * (1 - fmin(affine_spectral_radius(&game->maps[i]), 1));
    }
    return forgotten > 0 ? 1 / forgotten : INFINITY;
}

/* The longest run of one map among N points is log N / log (1 / p), and the piece beyond it is
 * never reached. A stem's pieces lie on one another, so it counts only if it is rare. */
double game_filling_rate(const struct game *game)
{
    double rate = INFINITY;
    for (size_t i = 0; i < game->count; i++) {
        if (game->shares[i] > 0 && game->shares[i] < 1 &&
            (game->shares[i] < RAREST_STEM || !affine_is_flat(&game->maps[i]))) {
            rate = fmin(rate, log(affine_spectral_radius(&game->maps[i])) / game->log_shares[i]);
        }
    }
    return fmax(rate, 0);
}
