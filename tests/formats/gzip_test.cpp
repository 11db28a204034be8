/// \file
/// gzip, against the tool of that name.
#include "formats/reading.hpp"

namespace brzo::test {

class Gzip : public Saving {
protected:
    void SetUp() override {
        SKIP_WITHOUT("gzip");
        write("a.yaml", "expression: a (b | c)*\n");
    }

    std::string packed(const std::string& bytes) {
        write("plain", bytes);
        return succeed("gzip -n < plain");
    }
};

TEST_F(Gzip, WrapsEveryFormatInAndOut) {
    const Automaton automaton = loaded("a.yaml").automaton;
    for (const std::string extension : {"yaml", "json", "att", "fst", "csv", "mata", "ba", "jff"}) {
        saved(automaton, "b." + extension + ".gz");
        const std::string bytes = saved(automaton, "b." + extension);
        EXPECT_EQ(succeed("gunzip < b." + extension + ".gz"), bytes);
        EXPECT_EQ(loaded("b." + extension + ".gz").degrees("acb b"),
                  loaded("b." + extension).degrees("acb b"));
    }
}

TEST_F(Gzip, IsKnownByItsFirstBytes) {
    succeed("gzip < a.yaml | tee b.yaml b.gz b.YAML.GZ > b && cp a.yaml plain.yaml.gz");
    for (const char* name : {"b.yaml", "b.gz", "b.YAML.GZ", "b", "plain.yaml.gz"}) {
        EXPECT_EQ(loaded(name).degrees("ab b"), "1 0") << name;
    }
    EXPECT_EQ(succeed("brzo eval - ab < b"), "1\tab\n");
    EXPECT_EQ(succeed("echo ac | gzip | brzo eval b"), "1\tac\n");
}

TEST_F(Gzip, HoldsMoreThanOnePiece) {
    const Automaton large = run("nerode", nth_from_last(14));
    saved(large, "b.att.gz");
    EXPECT_EQ(succeed("gunzip < b.att.gz"), saved(large, "b.att"));
    EXPECT_EQ(loaded("b.att.gz").automaton.transition_count(), large.transition_count());
}

TEST_F(Gzip, MayBeSeveralStreamsAndPadding) {
    const std::string both = packed("0 1 a\n") + packed("") + packed("1\n");
    EXPECT_EQ(load_text("att", both + std::string(100, '\0')).degrees("a"), "1");
    EXPECT_THAT(error_in("att", both + "1\n"),
                HasSubstr(fmt::format("at byte {}: other data follows", both.size())));
    EXPECT_THAT(error_in("att", packed(both)), HasSubstr("gunzip"));
}

TEST_F(Gzip, EveryCutAndEveryChangedByteIsRefusedWithAnOffset) {
    const std::string bytes = packed("0 1 a\n1 2 b\n2 3 a\n3 4 b\n4\n");
    for (std::size_t size = 2; size < bytes.size(); ++size) {
        EXPECT_THAT(error_in("att", bytes.substr(0, size)),
                    HasSubstr(fmt::format("at byte {}: the gzip stream is cut short", size)));
    }
    // No checksum covers the header.
    for (std::size_t at = 10; at < bytes.size(); ++at) {
        std::string changed = bytes;
        changed[at] = static_cast<char>(changed[at] ^ 1);
        EXPECT_THAT(error_in("att", changed), AllOf(HasSubstr("at byte "), HasSubstr("gzip")))
            << at;
    }
}

TEST_F(Gzip, ThatUnpacksPastTheLimitIsRefusedWithoutBeingHeld) {
    SKIP_IF_SANITIZED();
    const std::string piece = packed(std::string(std::size_t{8} << 20U, '\n'));
    std::string bomb;
    for (int count = 0; count <= 256; ++count) bomb += piece;
    write("bomb.att.gz", bomb);
    EXPECT_THAT(refusal("brzo info bomb.att.gz --max-memory 32MiB"),
                AllOf(HasSubstr("at byte "), HasSubstr("more than the limit of 2")));
}

TEST_F(Gzip, IsNotLoadedByARunThatDoesNotNeedIt) {
    EXPECT_THAT(succeed("LD_DEBUG=files brzo info a.yaml 2>&1"), Not(HasSubstr("libz.so")));
    EXPECT_THAT(succeed("gzip < a.yaml | LD_DEBUG=files brzo info - 2>&1"), HasSubstr("libz.so"));
}

}  // namespace brzo::test
