#include "interpreter/tables.h"

#include <link.h>
#include <sys/mman.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstring>
#include <vector>

#include "base/failure.h"

namespace plugin {
namespace {

constexpr const char *kNotRecognised = "this Singular's command tables were not recognised";

uintptr_t page_size() { return sysconf(_SC_PAGESIZE); }
uintptr_t page_of(uintptr_t address) { return address - address % page_size(); }

struct Range {
    uintptr_t start, end;

    bool holds(uintptr_t address) const { return start <= address && address < end; }
};

/// The program or shared library that holds the interpreter, as the loader has mapped it.
class Image {
  public:
    Image() {
        if (!dl_iterate_phdr(take_if_interpreter, this)) throw Failure(kNotRecognised);
    }

    bool is_code(uintptr_t address) const {
        return std::any_of(first_, last_, [&](const Segment &segment) {
            return segment.p_type == PT_LOAD && segment.p_flags & PF_X &&
                   range(segment).holds(address);
        });
    }

    /// Where constants that hold addresses may lie. They are relocated, and so start out writable,
    /// unless the program is linked at a fixed address.
    std::vector<Range> constants() const {
        std::vector<Range> ranges;
        for (const Segment *segment = first_; segment != last_; segment++) {
            const bool may_hold = segment->p_flags & (base_ == 0 ? PF_R : PF_W);
            if (segment->p_type != PT_LOAD || !may_hold) continue;
            const uintptr_t start = range(*segment).start;
            ranges.push_back({start, start + segment->p_filesz});
        }
        return ranges;
    }

    /// The protection of the page that holds `address`. The loader makes the RELRO segment, if
    /// there is one, read-only up to its last page boundary: the rest shares a page with variables.
    int protection(uintptr_t address) const {
        int flags = 0;
        bool is_sealed = false;
        for (const Segment *segment = first_; segment != last_; segment++) {
            const Range bytes = range(*segment), pages{page_of(bytes.start), page_of(bytes.end)};
            if (segment->p_type == PT_LOAD && bytes.holds(address)) flags = segment->p_flags;
            if (segment->p_type == PT_GNU_RELRO && pages.holds(address)) is_sealed = true;
        }
        if (is_sealed) return PROT_READ;
        return PROT_READ | (flags & PF_W ? PROT_WRITE : 0) | (flags & PF_X ? PROT_EXEC : 0);
    }

  private:
    using Segment = ElfW(Phdr);

    Range range(const Segment &segment) const {
        return {base_ + segment.p_vaddr, base_ + segment.p_vaddr + segment.p_memsz};
    }

    static int take_if_interpreter(dl_phdr_info *object, size_t, void *context) {
        Image &image = *static_cast<Image *>(context);
        image.base_ = object->dlpi_addr;
        image.first_ = object->dlpi_phdr;
        image.last_ = object->dlpi_phdr + object->dlpi_phnum;
        return image.is_code(reinterpret_cast<uintptr_t>(&iiExprArith1Tab));
    }

    uintptr_t base_ = 0;
    const Segment *first_ = nullptr, *last_ = nullptr;
};

/// The table that holds the row which `is_landmark` accepts.
template <class Row, class Test>
Table<Row> find_table(const Image &image, Test is_landmark) {
    const auto is_token = [](short token) { return token > 0 && token < MAX_TOK; };
    std::vector<Table<Row>> found;
    for (const Range &range : image.constants()) {
        const auto is_row = [&](const Row *row) {
            const auto at = reinterpret_cast<uintptr_t>(row);
            return range.holds(at) && range.holds(at + sizeof(Row) - 1) && is_token(row->cmd) &&
                   (row->res == 0 || is_token(row->res)) &&
                   image.is_code(reinterpret_cast<uintptr_t>(row->p));
        };
        const uintptr_t aligned = (range.start + alignof(Row) - 1) / alignof(Row) * alignof(Row);
        for (uintptr_t at = aligned; at < range.end; at += alignof(Row)) {
            const auto *row = reinterpret_cast<const Row *>(at);
            if (!is_row(row) || !is_landmark(*row)) continue;
            Table<Row> table{row, row};
            while (is_row(table.first - 1)) table.first--;
            while (is_row(table.last)) table.last++;
            found.push_back(table);
        }
    }
    if (found.size() != 1) throw Failure(kNotRecognised);
    // If the system forbids changes, that is to show before the first is made.
    const Table<Row> table = found[0];
    overwrite(table.first, table.first, (table.last - table.first) * sizeof(Row));
    return table;
}

}  // namespace

Tables find_tables() {
    const Image image;
    // Each landmark is a command that stands in one table only.
    return {
        find_table<sValCmd1>(
            image, [](auto &row) { return row.cmd == TWOSTD_CMD && row.arg == IDEAL_CMD; }),
        find_table<sValCmd2>(
            image, [](auto &row) { return row.cmd == QUOTIENT_CMD && row.arg1 == IDEAL_CMD; }),
        find_table<sValCmd3>(
            image, [](auto &row) { return row.cmd == RESULTANT_CMD && row.arg1 == POLY_CMD; }),
        find_table<sValCmdM>(
            image, [](auto &row) { return row.cmd == SIMPLEX_CMD && row.number_of_args > 0; }),
    };
}

void overwrite(const void *target, const void *source, size_t size) {
    const Image image;
    const auto start = reinterpret_cast<uintptr_t>(target);
    for (uintptr_t at = start; at < start + size; at = page_of(at) + page_size()) {
        void *page = reinterpret_cast<void *>(page_of(at));
        const int protection = image.protection(at);
        if (mprotect(page, page_size(), protection | PROT_WRITE) != 0) {
            throw Failure(std::string("Singular's command tables cannot be changed: ") +
                          std::strerror(errno));
        }
        std::memmove(reinterpret_cast<void *>(at), static_cast<const char *>(source) + (at - start),
                     std::min(start + size, page_of(at) + page_size()) - at);
        mprotect(page, page_size(), protection);
    }
}

}  // namespace plugin
