/// \file
/// Nothing that OpenFst's symbol tables say is lost silently.
#include "formats/fst_files.hpp"

namespace brzo::test {

class Tables : public Saving {
protected:
    using Table = FstFile::Table;

    /// It has one arc.
    static FstFile arc(std::int32_t input, std::int32_t output, const Table& inputs,
                       const Table& outputs) {
        return {{{.arcs = {{input, output, 0, 1}}}, {.final = 0}}, inputs, outputs};
    }

    void expect_same(const std::string& name, const FstFile& wanted) const {
        const FstFile file = FstFile::from(read(name));
        EXPECT_EQ(file.relation(1), wanted.relation(1));
        EXPECT_EQ(file.inputs, wanted.inputs);
        EXPECT_EQ(file.outputs, wanted.outputs);
    }

    std::string notes(const std::string& arguments) {
        return dump(json("brzo convert " + arguments).value("notes", Json::array()));
    }
};

TEST_F(Tables, EachNumberTheirOwnSideThoughTheNamesAreEqual) {
    const Table inputs{{"<eps>", 0}, {"a", 1}, {"b", 2}};
    const FstFile wanted = arc(1, 2, inputs, {{"<eps>", 0}, {"b", 1}, {"a", 2}});
    write("a.att", "0 1 a a\n1\n");
    write("in", "<eps> 0\na 1\nb 2\n");
    write("out", "<eps> 0\nb 1\na 2\n");
    const std::string convert = "brzo convert a.att --symbols in --output-symbols out -o a.fst";
    succeed(convert + " && brzo convert a.fst -o b.att && brzo convert b.att -o b.fst");
    expect_same("a.fst", wanted);
    expect_same("b.fst", wanted);

    write("out", "<eps> 0\na 1\nz 2\n");
    succeed(convert);
    expect_same("a.fst", arc(1, 1, inputs, {{"<eps>", 0}, {"a", 1}, {"z", 2}}));
    EXPECT_THAT(notes("a.fst -o c.att"), HasSubstr("table of outputs is left out"));
    EXPECT_EQ(notes("a.fst -l transducer -o c.att"), "[]");
    EXPECT_THAT(read("c.att.osyms"), HasSubstr("z\t2"));
}

TEST_F(Tables, ThatAreNotUtf8StayInFstAndAreRefusedAsText) {
    const Table plain{{"<eps>", 0}, {"a", 1}, {"b", 3}};
    const Table latin{{"<eps>", 0}, {"\xE8", 1}, {"\xE9", 3}};
    for (const FstFile& file : {arc(1, 3, latin, plain), arc(1, 3, plain, latin)}) {
        write("a.fst", file.bytes());
        succeed("brzo convert a.fst -o b.fst -o b.dot");
        expect_same("b.fst", file);
        for (const std::string name : {"c.yaml", "c.json", "c.att", "c.csv"}) {
            EXPECT_THAT(refusal("brzo convert a.fst -o " + name), HasSubstr("cannot hold it"));
            EXPECT_FALSE(exists(name));
        }
    }
    // A symbol that no arc writes is only in the table.
    write("a.fst", arc(1, 0, plain, latin).bytes());
    succeed("brzo convert a.fst -o c.yaml");
    EXPECT_THAT(refusal("brzo convert a.fst -o c.att"), HasSubstr("cannot hold it"));
}

TEST_F(Tables, ThatAreNotUtf8StayApartInRecords) {
    write("a.fst", arc(1, 1, {{"\xE8", 1}, {"\xE9", 2}, {"é", 3}}, {}).bytes());
    EXPECT_EQ(json("brzo info a.fst")["alphabet"], Json({"\\xe8", "\\xe9", "é"}));
    const Json record{{"\xE8", {"\"\xE9\n", 1.5, nullptr}}, {"\xE9", Json::object()}};
    EXPECT_EQ(dump(record), R"({"\\xe8":["\"\\xe9\n",1.5,null],"\\xe9":{}})");
}

TEST_F(Tables, AndPairsAreNotedWhereASaveDropsThem) {
    write("a.fst", arc(9, 20, {{"<eps>", 0}, {"a", 9}}, {{"<eps>", 0}, {"x", 20}}).bytes());
    EXPECT_THAT(notes("a.fst -o a.yaml"), HasSubstr("lose their numbers"));
    EXPECT_THAT(shell("brzo convert a.fst --to att -o -").err, HasSubstr("lose their numbers"));
    EXPECT_EQ(notes("a.fst --pairs -o b.fst -o b.att -o b.dot"), "[]");

    write("c.att", "0 1 a\n1\n");
    write("c.syms", "<eps> 0\na 9\n");
    EXPECT_EQ(notes("c.att -o c.yaml"), "[]");
    EXPECT_THAT(notes("c.att --symbols c.syms -o c.yaml"), HasSubstr("lose their numbers"));

    const FstFile bare = arc(5, 7, {}, {});
    write("n.fst", bare.bytes());
    EXPECT_EQ(notes("n.fst -o n.yaml"), "[]");
    EXPECT_THAT(notes("n.fst --pairs -o p.yaml"), HasSubstr("pairs become plain letters"));
    succeed("brzo convert n.yaml -o n.fst && brzo convert p.yaml --pairs -o p.fst");
    expect_same("n.fst", bare);
    expect_same("p.fst", bare);
}

TEST_F(Tables, WithTwoNamesForANumberAreReadAsOpenFstPrintsThem) {
    // The names that fstprint 1.7.9 shows are a and C.
    const Table table{{"<eps>", 0}, {"a", 1}, {"A", 1}, {"c", 7}, {"C", 7}};
    const Loaded binary = load_text("fst", arc(1, 1, table, table).bytes());
    EXPECT_EQ(binary.automaton.alphabet(), (Alphabet{"a", "C"}));
    EXPECT_THAT(binary.warnings, HasSubstr("'a' for 1"));
    write("a.att", "0 1 A\n1 2 c\n2\n");
    write("a.syms", "<eps> 0\na 1\nA 1\nc 7\nC 7\n");
    EXPECT_EQ(loaded("a.att").degrees("aC"), "1");

    SKIP_WITHOUT("fstcompose");
    FstFile file = arc(1, 1, table, table);
    file.rows[0].arcs.push_back({7, 7, 0, 1});
    write("a.fst", file.bytes());
    succeed("brzo convert a.fst -o b.fst");
    succeed("fstcompose a.fst b.fst both.fst");  // It refuses tables that differ.
    EXPECT_EQ(succeed("fstprint b.fst"), succeed("fstprint a.fst"));
}

}  // namespace brzo::test
