use simcheck_tm::{Format, Machine};

const COPY: &str = "\
//! title: Copy
tapes: 2
blank: _
input: 0 1
start: copy
accept: done
output: 2
copy 0,* -> copy *,0 R,R
copy 1,* -> copy *,1 R,R
copy _,* -> done *,* S,S
";

fn warnings(text: &str) -> Vec<usize> {
    let warnings = Format::Tm.read(text).unwrap().warnings;
    warnings.iter().map(|warning| warning.position().unwrap().0).collect()
}

#[test]
fn writing_gives_back_the_text() {
    let special = "tapes: 1\nblank: ' '\ninput:\nstart: a:1\naccept-if-stuck: a:1\noutput: 1\n\
                   a:1 '*' -> !\na:1 * -> b,2 ''' L\nb,2 ',' -> a:1 _ R\n";
    for text in [COPY, special] {
        assert_eq!(Format::Tm.write(&Machine::parse(text).unwrap()).unwrap(), text);
    }
}

#[test]
fn typography_and_spacing_do_not_matter() {
    let clean = Machine::parse(COPY).unwrap();
    for (from, to) in [
        ("->", "→"),
        ("->", "−>"),
        (" -> ", "->"),
        ("*", "∗"),
        (" ", "\u{a0}"),
        (" ", "\t"),
        (",", " , "),
        (": ", " : "),
        (": ", ":"),
        ("R,R", "r,r;"),
        ("0 1\n", "0,1;\n"),
        ("done\n", "done ;\n"),
        ("accept", "ACCEPT"),
    ] {
        assert_eq!(Machine::parse(&COPY.replace(from, to)).unwrap(), clean, "{to:?}");
    }
}

#[test]
fn dead_rules_get_a_warning() {
    assert_eq!(warnings(COPY), []);
    assert_eq!(warnings("a * -> b 1 R\nb 0 -> a 0 R\na 0 -> a 0 R"), [3]);
    assert_eq!(warnings("accept: b\na 0 -> b 1 R\nb 0 -> a 0 R"), [3]);
    assert_eq!(warnings("input: 1\na 2 -> a 1 R"), [2]);
    let several = "a 1,* -> a *,* R,R\na _,1 -> a *,1 R,R\na *,_ -> a *,* R,R\na *,* -> a *,* L,L";
    assert_eq!(warnings(&format!("input: 1\n{several}")), [5]);
    assert_eq!(warnings(several), [], "any symbol may be typed");
}
