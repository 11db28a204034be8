#include "formats/gzip.hpp"

#include <brzo/text.hpp>

#include <dlfcn.h>
#include <fmt/core.h>
#define ZLIB_CONST
#include <zlib.h>

#include <cstring>

namespace brzo {

struct ZlibStream : z_stream {
    explicit ZlibStream(int (*ending)(z_stream*)) : z_stream(), end(ending) {}
    ZlibStream(const ZlibStream&) = delete;
    ZlibStream& operator=(const ZlibStream&) = delete;
    ~ZlibStream() { end(this); }

    int (*end)(z_stream*);
};

namespace {

constexpr std::size_t packed_piece = 1 << 16;
/// zlib's way to ask for the largest window, with gzip's header and checksum.
constexpr int gzip_window = MAX_WBITS + 16;

template <class Function>
Function* from_zlib(const char* name) {
    static void* const library = dlopen("libz.so.1", RTLD_LAZY | RTLD_LOCAL);
    void* const function = library != nullptr ? dlsym(library, name) : nullptr;
    if (function == nullptr) throw Error("gzip needs zlib, and libz.so.1 cannot be loaded");
    return reinterpret_cast<Function*>(function);
}

// NOLINTNEXTLINE(cppcoreguidelines-macro-usage): only a macro can spell a name
#define ZLIB(function) from_zlib<decltype(function)>(#function)

void point_at(z_stream& stream, std::string_view bytes) {
    stream.next_in = reinterpret_cast<const Bytef*>(bytes.data());
    stream.avail_in = static_cast<uInt>(bytes.size());
}

void fill(z_stream& stream, std::string& piece) {
    stream.next_out = reinterpret_cast<Bytef*>(piece.data());
    stream.avail_out = static_cast<uInt>(piece.size());
}

}  // namespace

bool has_gzip_name(const std::filesystem::path& path) {
    return fold_case(path.extension().string()) == ".gz";
}

Unpacker::Unpacker(std::string name, std::string_view packed)
    : name_(std::move(name)),
      packed_(packed),
      piece_(packed_piece, '\0'),
      stream_(std::make_unique<ZlibStream>(ZLIB(inflateEnd))) {
    if (ZLIB(inflateInit2_)(stream_.get(), gzip_window, ZLIB_VERSION, sizeof(z_stream)) != Z_OK) {
        throw std::bad_alloc();
    }
    point_at(*stream_, packed);
}

Unpacker::~Unpacker() = default;

std::string_view Unpacker::next(Budget& budget) {
    static const auto unpack = ZLIB(inflate);
    fill(*stream_, piece_);
    while (!is_done_ && stream_->avail_out != 0) {
        // A little at a time, since any number of bytes may unpack to none.
        point_at(*stream_, packed_.substr(offset(), packed_piece));
        const int status = unpack(stream_.get(), Z_NO_FLUSH);
        budget.tick(packed_piece);
        if (status == Z_MEM_ERROR) throw std::bad_alloc();
        if (status == Z_BUF_ERROR) fail("the gzip stream is cut short");
        if (status == Z_STREAM_END) {
            end_stream();
        } else if (status != Z_OK) {
            fail(fmt::format("the gzip stream is damaged ({})",
                             stream_->msg != nullptr ? stream_->msg : "no cause is known"));
        }
    }
    return std::string_view(piece_).substr(0, piece_.size() - stream_->avail_out);
}

void Unpacker::end_stream() {
    static const auto reset = ZLIB(inflateReset);
    const std::string_view rest = packed_.substr(offset());
    // Tapes and tar fill a block up with zeros.
    is_done_ = rest.find_first_not_of('\0') == std::string_view::npos;
    if (!is_done_ && !is_gzipped(rest)) fail("other data follows the gzip stream");
    reset(stream_.get());
}

void Unpacker::skip_checksums() {
    ZLIB(inflateValidate)(stream_.get(), 0);
}

std::size_t Unpacker::offset() const {
    return static_cast<std::size_t>(reinterpret_cast<const char*>(stream_->next_in) -
                                    packed_.data());
}

std::size_t Unpacker::likely_size() const {
    constexpr std::size_t good_ratio = 8;
    std::uint32_t claimed = 0;
    if (packed_.size() < sizeof claimed) return 0;
    std::memcpy(&claimed, packed_.data() + packed_.size() - sizeof claimed, sizeof claimed);
    return claimed <= good_ratio * packed_.size() ? claimed : 0;
}

void Unpacker::fail(const std::string& cause) const {
    throw InputError(fmt::format("at byte {}: {}", offset(), cause), {name_});
}

Packer::Packer() : stream_(std::make_unique<ZlibStream>(ZLIB(deflateEnd))) {
    constexpr int usual_memory = 8;
    if (ZLIB(deflateInit2_)(stream_.get(), Z_DEFAULT_COMPRESSION, Z_DEFLATED, gzip_window,
                            usual_memory, Z_DEFAULT_STRATEGY, ZLIB_VERSION,
                            sizeof(z_stream)) != Z_OK) {
        throw std::bad_alloc();
    }
}

Packer::~Packer() = default;

std::string Packer::pack(std::string_view bytes, bool are_last, Budget& budget) {
    static const auto deflate_some = ZLIB(deflate);
    std::string packed;
    std::string piece(packed_piece, '\0');
    do {
        point_at(*stream_, bytes.substr(0, packed_piece));
        bytes.remove_prefix(stream_->avail_in);
        do {
            fill(*stream_, piece);
            deflate_some(stream_.get(), are_last && bytes.empty() ? Z_FINISH : Z_NO_FLUSH);
            packed.append(piece, 0, piece.size() - stream_->avail_out);
            budget.tick(16 * packed_piece);
        } while (stream_->avail_out == 0);
    } while (!bytes.empty());
    return packed;
}

#undef ZLIB

}  // namespace brzo
