#include "io/text_table.h"

#include <string.h>

#include "base/memory.h"
#include "io/text.h"

enum {
    INDENT = 2,
    GAP = 3,
    WIDEST_NAME = 32,
};

typedef struct {
    int width;
    int tail; /* the most that a number has from its decimal point on */
} column_size;

void pb_text_table_add(pb_text_table *table, pb_alignment alignment, const char *text)
{
    char *copy = pb_copy_text(text);
    if (copy && PB_RESERVE(table->cells, table->capacity, table->count + 1)) {
        table->cells[table->count++] = (pb_text_cell){copy, alignment};
    } else {
        free(copy);
        table->out_of_memory = true;
    }
}

static int larger(int a, int b)
{
    return a > b ? a : b;
}

static int tail_of(const char *number)
{
    return (int)strlen(number + strcspn(number, ".e"));
}

static column_size measure(const pb_text_table *table, int column)
{
    int width = 0, head = 0, tail = 0;
    for (int i = column; i < table->count; i += table->columns) {
        const pb_text_cell *cell = &table->cells[i];
        int own = pb_text_width(cell->text);
        if (cell->alignment == PB_ALIGN_POINT) {
            head = larger(head, own - tail_of(cell->text));
            tail = larger(tail, tail_of(cell->text));
        } else if (column > 0 || own <= WIDEST_NAME) {
            width = larger(width, own);
        }
    }
    return (column_size){larger(width, head + tail), tail};
}

static int offset_in_column(const pb_text_cell *cell, column_size size)
{
    if (cell->alignment == PB_ALIGN_LEFT)
        return 0;
    int spare = size.width - pb_text_width(cell->text);
    return cell->alignment == PB_ALIGN_RIGHT ? spare : spare - size.tail + tail_of(cell->text);
}

/* Prints text from column `start` of the page, given the column that the line has reached, and
 * returns the new one. Padding only ever comes before text, so no line ends in spaces. */
static int print_at(FILE *stream, int reached, int start, const char *text)
{
    if (!*text)
        return reached;
    fprintf(stream, "%*s", start - reached, "");
    pb_text_print(stream, text);
    return start + pb_text_width(text);
}

static void print_row(const pb_text_cell *row, const column_size *sizes, int first, int end,
                      FILE *stream)
{
    int reached = print_at(stream, 0, INDENT, row[0].text);
    int start = INDENT + sizes[0].width;
    if (reached > start) {
        fputc('\n', stream);
        reached = 0;
    }
    for (int c = first; c < end; c++) {
        start += GAP;
        reached =
            print_at(stream, reached, start + offset_in_column(&row[c], sizes[c]), row[c].text);
        start += sizes[c].width;
    }
    if (reached > 0)
        fputc('\n', stream);
}

/* The column after the last that fits beside the names, starting from `first`. */
static int block_end(const column_size *sizes, int first, int columns)
{
    int width = INDENT + sizes[0].width + GAP + sizes[first].width;
    int end = first + 1;
    while (end < columns && width + GAP + sizes[end].width <= PB_PAGE_WIDTH)
        width += GAP + sizes[end++].width;
    return end;
}

static void print_blocks(const pb_text_table *table, FILE *stream)
{
    column_size sizes[PB_TEXT_TABLE_COLUMNS] = {0};
    for (int c = 0; c < table->columns; c++)
        sizes[c] = measure(table, c);
    for (int first = 1; first < table->columns;) {
        int end = block_end(sizes, first, table->columns);
        fputc('\n', stream);
        for (int i = 0; i + table->columns <= table->count; i += table->columns)
            print_row(&table->cells[i], sizes, first, end, stream);
        first = end;
    }
}

pb_status pb_text_table_print(pb_text_table *table, FILE *stream, pb_error *error)
{
    bool complete = !table->out_of_memory;
    if (complete)
        print_blocks(table, stream);
    for (int i = 0; i < table->count; i++)
        free(table->cells[i].text);
    free(table->cells);
    *table = (pb_text_table){0};
    return complete ? PB_OK : pb_out_of_memory(error);
}
