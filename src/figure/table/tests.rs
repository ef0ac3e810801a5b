use super::*;
use crate::figure::is_ours;
use crate::figure::label::Label;

const LONG: u128 = 47_007_062_861_405_123;

fn column(name: &str, count: u128) -> Column {
    Column::new(vec![Label::text(name)], [Cell::Count(count)].into_iter())
}

fn table(name: Option<&str>, columns: Vec<Column>) -> Table {
    let names =
        name.map(|name| Names { heading: Label::text("program"), rows: vec![Label::text(name)] });
    Table { names, columns, remark: None }
}

fn tex(table: &Table, width: &str) -> String {
    table.to_tex(width.parse().unwrap())
}

#[test]
fn a_small_table_is_exact_and_its_names_stay_text() {
    let tex = tex(&table(Some("[a&b]"), vec![column("T", 12_345_678)]), "77mm");
    assert!(is_ours(tex.as_bytes()));
    assert!(
        tex.contains("program & T \\\\\n\\midrule\n{[}a\\&b{]} & 12\\,345\\,678 \\\\"),
        "{tex}"
    );
    assert!(!tex.contains("to fit"), "{tex}");
}

#[test]
fn the_longest_counts_are_rounded_before_a_column_goes() {
    let columns = vec![column("a", LONG / 1000), column("b", LONG), column("c", LONG / 100_000)];
    let tex = tex(&table(None, columns), "77mm");
    assert!(tex.contains(r"47\,007\,062\,861\,405 & $4.70{\cdot}10^{16}$ & 470\,070"), "{tex}");
    assert!(tex.contains("% Rounded to fit the width: b.\n\\noindent"), "{tex}");
}

#[test]
fn columns_go_in_turn_and_come_back_with_more_room() {
    let mut columns = vec![column("kept", LONG)];
    columns.extend([4, 0, 3, 1, 2].map(|turn| column(&turn.to_string(), LONG).optional(turn)));
    let table = table(None, columns);
    assert!(tex(&table, "77mm").contains("% Left out to fit the width: 0.\n"));
    assert!(tex(&table, "50mm").contains("% Left out to fit the width: 0; 1; 2.\n"));
    assert!(!tex(&table, "250mm").contains("to fit"));
    assert_eq!(table.to_text()[1], ["47,007,062,861,405,123"; 6]);
}

#[test]
fn a_long_name_wraps_beside_its_numbers_or_stands_above_them() {
    let table = table(Some(&"long name ".repeat(20)), vec![column("a", LONG), column("b", LONG)]);
    assert!(tex(&table, "77mm").contains(r"\multicolumn"));
    let wide = tex(&table, "160mm");
    assert!(wide.contains(r"\parbox") && !wide.contains(r"\multicolumn"), "{wide}");
}

#[test]
fn ratios_have_three_digits() {
    let ratios = [0.0, 48.84, 0.001234, 7.391e-5, 99_999.0, f64::NAN];
    let expected = ["0.00", "48.8", "0.00123", "7.39e-5", "1.00e5", "-"];
    assert_eq!(ratios.map(|ratio| Cell::Ratio(ratio).text()), expected);
}
