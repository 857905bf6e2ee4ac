/* The sweep as SVG: throughput against threads, with a line for each table. There is a panel for
 * each hit ratio (down) and skew (across), and the panels of a row share their scale. */
#include <math.h>

#include "cli/contention/contention.h"

enum {
    HEAD_HEIGHT = 78,
    LEGEND_WIDTH = 130,
    CELL_WIDTH = 380,
    CELL_HEIGHT = 280,
    LEFT = 64, /* Of a panel within its cell. */
    TOP = 30,
    WIDTH = 300,
    HEIGHT = 200
};

/* Okabe and Ito's colours, which stay apart for the colour-blind. */
static const char *const COLOURS[] = {"#e69f00", "#009e73", "#0072b2",
                                      "#d55e00", "#cc79a7", "#56b4e9"};
enum { COLOUR_COUNT = sizeof COLOURS / sizeof *COLOURS };

typedef struct {
    double step; /* In millions a second. */
    int steps;
} scale;

/* At most five steps of 1, 2 or 5 times a power of ten, which reach the fastest trial. */
static scale scale_for(const trial *trials, size_t count) {
    double highest = 1e-3;
    for (size_t i = 0; i < count; i++)
        highest = fmax(highest, trials[i].fastest / 1e6);
    double power = pow(10, floor(log10(highest / 5)));
    const double multiples[] = {1, 2, 5, 10};
    size_t i = 0;
    while (i < 3 && multiples[i] * power * 5 < highest)
        i++;
    return (scale){multiples[i] * power, (int)ceil(highest / (multiples[i] * power))};
}

static double x_of(const sweep *done, double place) {
    return WIDTH * (place + 0.5) / (double)done->threads.count;
}

static double y_of(scale y, double per_second) {
    return HEIGHT * (1 - per_second / 1e6 / (y.step * y.steps));
}

/* The baseline, which comes first, is black and dashed. */
static void open_series(text *out, size_t series) {
    const char *colour = series ? COLOURS[(series - 1) % COLOUR_COUNT] : "#222";
    const char *dashes = series > COLOUR_COUNT ? "2 2" : "none";
    text_format(out, "<g stroke='%s' fill='%s' stroke-width='2' stroke-dasharray='%s'>", colour,
                colour, series ? dashes : "6 3");
}

/* Each series is shifted a little, so that its bars do not hide those of the others. */
static void draw_series(const sweep *done, const trial *trials, size_t series, scale y, text *out) {
    double shift = 0.3 * (((double)series + 0.5) / (double)done->shards.count - 0.5);
    text_add(out, "<polyline fill='none' points='");
    for (size_t i = 0; i < done->threads.count; i++)
        text_format(out, "%.1f,%.1f ", x_of(done, (double)i + shift),
                    y_of(y, trials[i].per_second));
    text_add(out, "'/>");
    for (size_t i = 0; i < done->threads.count; i++) {
        double x = x_of(done, (double)i + shift);
        double top = y_of(y, trials[i].fastest);
        text_format(out,
                    "<path class='spread' d='M%.1f %.1f h6 m-3 0 V%.1f m-3 0 h6' stroke-width='1' "
                    "stroke-dasharray='none'/>",
                    x - 3, top, y_of(y, trials[i].slowest));
        text_format(out, "<circle cx='%.1f' cy='%.1f' r='3' stroke='none'/>", x,
                    y_of(y, trials[i].per_second));
    }
}

static void draw_axes(const sweep *done, scale y, text *out) {
    for (size_t i = 0; i < done->threads.count; i++) {
        if (done->threads.at[i] > done->cores)
            text_format(out, "<rect x='%.1f' width='%.1f' height='%d' fill='#eee'/>\n",
                        x_of(done, (double)i - 0.5), x_of(done, 0.5), HEIGHT);
        text_format(out, "<text x='%.1f' y='%d' text-anchor='middle'>%g</text>\n",
                    x_of(done, (double)i), HEIGHT + 16, done->threads.at[i]);
    }
    for (int i = 0; i <= y.steps; i++) {
        double at = y_of(y, y.step * i * 1e6);
        text_format(out, "<path d='M0 %.1f h%d' stroke='%s'/>", at, WIDTH, i ? "#ccc" : "#222");
        text_format(out, "<text x='-6' y='%.1f' text-anchor='end'>%g</text>\n", at + 4, y.step * i);
    }
    text_format(out, "<text x='%d' y='%d' text-anchor='middle'>threads</text>\n", WIDTH / 2,
                HEIGHT + 33);
    text_format(out,
                "<text transform='translate(-42 %d) rotate(-90)' text-anchor='middle'>"
                "million operations a second</text>\n",
                HEIGHT / 2);
}

static void draw_panel(const sweep *done, const trial *trials, scale y, text *out) {
    text_format(out, "<text y='-12' font-weight='bold'>%.4g%% hits, ", trials->hit_percent);
    if (done->log)
        text_add(out, "keys from a log</text>\n");
    else
        text_format(out, "skew %g</text>\n", trials->skew);
    draw_axes(done, y, out);
    for (size_t series = 0; series < done->shards.count; series++) {
        open_series(out, series);
        draw_series(done, trials + series * done->threads.count, series, y, out);
        text_add(out, "</g>\n");
    }
}

static void draw_legend(const sweep *done, size_t x, text *out) {
    size_t y = HEAD_HEIGHT + TOP;
    for (size_t series = 0; series < done->shards.count; series++, y += 20) {
        double shards = done->shards.at[series];
        open_series(out, series);
        text_format(out, "<path d='M%zu %zu h24'/></g><text x='%zu' y='%zu'>", x, y, x + 30, y + 4);
        if (series == 0)
            text_add(out, "one mutex</text>\n");
        else
            text_format(out, "%g shard%s</text>\n", shards, shards > 1 ? "s" : "");
    }
}

void contention_plot(const sweep *done, text *out) {
    size_t columns = done->skews.count;
    size_t rows = done->hit_percents.count;
    size_t per_panel = done->shards.count * done->threads.count;
    text_format(
        out,
        "<svg xmlns='http://www.w3.org/2000/svg' width='%zu' height='%zu' "
        "font-family='sans-serif' font-size='12' fill='#222'>\n"
        "<rect width='100%%' height='100%%' fill='#fff'/>\n"
        "<text x='16' y='28' font-size='17' font-weight='bold'>Interner throughput</text>\n"
        "<text x='16' y='48'>Grey: oversubscribed, with more threads than the %u %s</text>\n",
        columns * CELL_WIDTH + LEGEND_WIDTH, rows * CELL_HEIGHT + HEAD_HEIGHT, done->cores,
        done->cores > 1 ? "cores" : "core");
    text_format(
        out,
        "<text x='16' y='64'>Dots: the median of %u rounds. Bars: slowest to fastest.</text>\n",
        (unsigned)done->repeats);
    draw_legend(done, columns * CELL_WIDTH + 8, out);
    for (size_t row = 0; row < rows; row++) {
        const trial *first = done->trials + row * columns * per_panel;
        scale y = scale_for(first, columns * per_panel);
        for (size_t column = 0; column < columns; column++) {
            text_format(out, "<g transform='translate(%zu %zu)'>\n", column * CELL_WIDTH + LEFT,
                        HEAD_HEIGHT + row * CELL_HEIGHT + TOP);
            draw_panel(done, first + column * per_panel, y, out);
            text_add(out, "</g>\n");
        }
    }
    text_add(out, "</svg>\n");
}
