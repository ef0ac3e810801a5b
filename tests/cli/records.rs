//! Result files: the same bytes every time, resuming, shards, and `plot`.

use crate::harness::Scratch;

const SWEEP: &str = "ram-to-tm gcd --sizes 4..64";

/// A scratch folder with the sweep's results, and the text of its CSV file.
fn swept() -> (Scratch, String) {
    let scratch = Scratch::new();
    scratch.run(SWEEP).exits(0);
    let csv = scratch.read("gcd/gcd.csv");
    (scratch, csv)
}

/// Changes one cell of the last row. No cell of these files holds a comma.
fn with_last_cell(csv: &str, column: &str, value: &str) -> String {
    let mut rows: Vec<Vec<&str>> = csv.lines().map(|line| line.split(',').collect()).collect();
    let index = rows[0].iter().position(|name| *name == column).unwrap();
    rows.last_mut().unwrap()[index] = value;
    rows.iter().map(|row| row.join(",") + "\n").collect()
}

#[test]
fn the_bytes_depend_on_the_seed_but_not_on_threads_or_engine() {
    let (scratch, csv) = swept();
    for flags in ["--jobs 1", "--jobs 5", "--engine plain"] {
        scratch.run(&format!("{SWEEP} {flags} --out again")).exits(0);
        assert_eq!(scratch.read("again/gcd.csv"), csv);
        assert_eq!(scratch.read("again/gcd-cost.svg"), scratch.read("gcd/gcd-cost.svg"));
    }
    assert!(!scratch.path("again/gcd.csv.bak").exists());
    scratch.run(&format!("{SWEEP} --seed 2")).exits(0).says("gcd.csv.bak");
    assert_ne!(scratch.read("gcd/gcd.csv"), csv);
    assert_eq!(scratch.read("gcd/gcd.csv.bak"), csv);
}

#[test]
fn plot_remakes_the_verdict_and_figures_from_the_rows() {
    let scratch = Scratch::new();
    for (command, name) in [(SWEEP, "gcd"), ("tm-to-ram add --sizes 4..64", "add")] {
        let original = scratch.json(command);
        let replotted = scratch.json(&format!("plot {name}/{name}.csv --out again --format svg"));
        for field in ["verdict", "reason", "exponent", "runs"] {
            assert_eq!(replotted[field], original[field]);
        }
        assert_eq!(
            scratch.read(&format!("again/{name}-cost.svg")),
            scratch.read(&format!("{name}/{name}-cost.svg"))
        );
    }
    let both = scratch.json("plot gcd/gcd.csv add/add.csv --out both --format svg,tex");
    assert_eq!(both["series"].as_array().unwrap().len(), 2);
    assert!(scratch.read("both/combined-tm-to-ram-table.tex").contains("\\toprule"));
}

/// The file was written when its format was new. It must open whole in every later version.
#[test]
fn format_1_stays_readable() {
    let scratch = Scratch::new();
    let result = scratch
        .write("old.csv", include_str!("../data/rows-1.csv"))
        .run("plot old.csv --format svg --json");
    assert_eq!(result.exits(0).stderr, "");
    let runs = |series: usize| result.json()["series"][series]["runs"].clone();
    assert_eq!(
        (&runs(0)[4]["tm"]["steps"], &runs(1)[4]["ram"]["simulate"]),
        (&140_134.into(), &110_318.into())
    );
}

#[test]
fn format_2_stays_readable() {
    let scratch = Scratch::new();
    let output = scratch
        .write("old.csv", include_str!("../data/rows-2.csv"))
        .run("plot old.csv --format svg --json");
    assert_eq!(output.exits(0).stderr, "");
    let series = &output.json()["series"];
    assert_eq!(series[0]["claims"].as_array().unwrap().len(), 6);
    assert_eq!(series[0]["stopped"][0]["cause"], "steps");
    assert_eq!(series[1]["worst_found"], "a^(n/2) b^(n/2)");
}

#[test]
fn a_sweep_of_format_1_can_be_resumed() {
    let scratch = Scratch::new();
    let old: String = include_str!("../data/rows-1.csv").split_inclusive('\n').take(6).collect();
    let name = old.lines().nth(1).unwrap().split(',').next().unwrap();
    scratch.write(&format!("out/{name}.csv"), &old);
    let before = scratch.json(&format!("plot out/{name}.csv --format svg"))["runs"].clone();
    let after =
        scratch.json(&format!("ram-to-tm {name} --sizes 33 --trials 1 --resume -o out"))["runs"]
            .clone();
    let after = after.as_array().unwrap();
    assert!(after.len() == 6 && before.as_array().unwrap().iter().all(|run| after.contains(run)));
    assert_eq!(scratch.run(&format!("plot out/{name}.csv --format svg")).exits(0).stderr, "");
}

#[test]
fn no_edit_of_what_a_verdict_reads_goes_unnoticed() {
    let (scratch, csv) = swept();
    let old = include_str!("../data/rows-1.csv").split_inclusive('\n').take(6).collect::<String>();
    let in_both = [("bound_formula", "quadratic 900 900 900"), ("tape_cells", "[1 1 1 1 1]")];
    let in_new = [
        ("cell_bound_formula", "linear 900 900"),
        ("claim_formulas", ""),
        ("itemised_bound", "99999999999"),
        ("measure", "log"),
        ("trial", "7"),
    ];
    let edits = in_both
        .iter()
        .chain(&in_new)
        .map(|edit| (&csv, edit))
        .chain(in_both.iter().map(|edit| (&old, edit)));
    for (file, (column, value)) in edits {
        scratch.write("edited.csv", with_last_cell(file, column, value));
        let output = scratch.run("plot edited.csv --format svg --json");
        assert_eq!(output.says("were changed").json()["verdict"], "inconclusive", "{column}");
    }
    // Resuming makes such a run again, and keeps the edited file.
    scratch.write("gcd/gcd.csv", with_last_cell(&csv, "tape_cells", "[1]"));
    scratch.run(&format!("{SWEEP} --resume")).exits(0).says("gcd.csv.bak");
    assert_eq!(scratch.read("gcd/gcd.csv"), csv);
}

#[test]
fn a_spreadsheet_may_save_the_file_again() {
    let (scratch, csv) = swept();
    let expected = scratch.json("plot gcd/gcd.csv --format svg")["runs"].clone();
    let reversed: String =
        csv.lines().map(|line| line.rsplit(',').collect::<Vec<_>>().join("\t") + "\n").collect();
    let utf16: Vec<u8> =
        format!("\u{feff}{reversed}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    let semicolons = format!(
        "\u{feff}sep=;\r\nMy results;;\r\n{};;;\r\n",
        csv.replace(',', ";").replace('\n', "\r\n")
    );
    for saved in
        [utf16, semicolons.into_bytes(), with_last_cell(&csv, "bound", "1.23457E+11").into_bytes()]
    {
        assert_eq!(
            scratch.write("saved.csv", saved).json("plot saved.csv --format svg")["runs"],
            expected
        );
    }
    scratch.write("saved.csv", with_last_cell(&csv, "name", "Gcd."));
    let retyped = scratch.run("plot saved.csv --format svg --json");
    assert_eq!(retyped.exits(0).says("labelled unlike").json()["runs"], expected);
    for rounded in ["1.23457E+11", "1234567890123450000"] {
        scratch.write("saved.csv", with_last_cell(&csv, "steps", rounded));
        scratch
            .run("plot saved.csv")
            .exits(2)
            .says("lost digits")
            .says("saved.csv:16")
            .says("`steps`");
    }
    scratch.write("saved.csv", with_last_cell(&csv, "steps", "99999999999"));
    scratch.run("plot saved.csv --format svg").exits(1).says("were changed");
    scratch.write("saved.csv", with_last_cell(&csv, "format", "rows 99 by simcheck 9.0.0"));
    scratch.run("plot saved.csv").exits(2).says("use simcheck 9.0.0 or later");
}

#[test]
fn users_text_stays_text() {
    let scratch = Scratch::new();
    scratch.write("=sum.pga", "//! title: @a_b & <c> 100%\nmov:1:0; !");
    scratch.run("ram-to-tm =sum.pga --sizes 4,8 --format svg,tex --out out").exits(0);
    assert!(
        scratch
            .read("out/=sum.csv")
            .lines()
            .skip(1)
            .all(|row| row.starts_with("'=sum,") && row.contains(",'@a_b"))
    );
    assert!(scratch.read("out/=sum-cost.svg").contains("@a_b &amp; &lt;c&gt; 100%"));
    assert!(scratch.read("out/=sum-cost.tex").contains(r"100\%"));
    assert_eq!(scratch.json("plot out/=sum.csv --format svg")["name"], "=sum");
}

#[test]
fn resuming_after_a_kill_gives_the_same_file() {
    let (scratch, csv) = swept();
    // Cut in the middle of a row, and with a mark to show that finished rows are not run again.
    scratch.write("gcd/gcd.csv", csv[..csv.len() / 2].replacen("terminated", "kept", 1));
    scratch.run(&format!("{SWEEP} --resume")).exits(0);
    assert_eq!(scratch.read("gcd/gcd.csv"), csv.replacen("terminated", "kept", 1));
    scratch
        .run(&format!("{SWEEP} --resume --seed 2"))
        .exits(2)
        .says("the seed is `1` in one and `2`");
}

#[cfg(unix)]
#[test]
fn a_running_sweep_keeps_others_out_and_ctrl_c_keeps_its_rows() {
    let scratch = Scratch::new();
    let child = scratch
        .command("ram-to-tm successor --sizes 2,4,1000000 --jobs 1 --timeout 0")
        .spawn()
        .unwrap();
    let rows = || {
        std::fs::read_to_string(scratch.path("successor/successor.csv"))
            .map_or(0, |csv| csv.lines().count())
    };
    for _ in (0..6000).take_while(|_| rows() < 3) {
        std::thread::sleep(std::time::Duration::from_millis(10));
    }
    for second in ["--sizes 8", "--resume"] {
        scratch
            .run(&format!("ram-to-tm successor {second}"))
            .exits(2)
            .says("another sweep is writing");
    }
    scratch.run("ram-to-tm successor --sizes 8 --shard 1/2").exits(0);
    std::process::Command::new("sh")
        .args(["-c", &format!("kill -INT {}", child.id())])
        .status()
        .unwrap();
    crate::harness::Output::from(child.wait_with_output().unwrap()).exits(3).says("--resume");
    assert_eq!(rows(), 3);
    scratch.run("ram-to-tm successor --sizes 2,4 --resume").exits(0);
    assert!(!scratch.path("successor/.successor.csv.lock").exists());
}

#[test]
fn shards_merge_into_the_unsharded_file_or_are_refused() {
    let scratch = Scratch::new();
    let sweep = "ram-to-tm gcd --budget 1e7";
    scratch.run(&format!("{sweep} --out whole")).exits(0);
    for shard in 1..=3 {
        scratch.run(&format!("{sweep} --shard {shard}/3")).exits(0);
    }
    let plot = |third: &str| {
        scratch.run(&format!(
            "plot gcd/gcd.shard-1-of-3.csv gcd/gcd.shard-2-of-3.csv {third} --format svg"
        ))
    };
    plot("").exits(0).says("no rows of shard 3 of 3");
    plot("gcd/gcd.shard-3-of-3.csv").exits(0);
    assert_eq!(scratch.read("gcd/gcd.csv"), scratch.read("whole/gcd.csv"));
    for (flags, why) in [("--seed 2", "the seed is"), ("--trials 2", "same N, sizes and trials")] {
        scratch.run(&format!("{sweep} --shard 3/3 --out other {flags}")).exits(0);
        plot("other/gcd.shard-3-of-3.csv").exits(2).says("do not belong together").says(why);
    }
}

#[test]
fn a_bad_folder_or_an_unrelated_file_stops_the_work_before_it_starts() {
    let endless = "ram-to-tm successor --sizes 1e9 --timeout 0";
    for name in ["out", "out/successor.csv", "out/successor-ratio.svg"] {
        let scratch = Scratch::new();
        scratch.write(name, "my thesis").run(&format!("{endless} --out out")).exits(2).says(name);
        assert_eq!(scratch.read(name), "my thesis");
    }
}

#[test]
fn figures_of_an_earlier_sweep_are_named() {
    let scratch = Scratch::new();
    scratch.run("ram-to-tm fib --sizes 4..64 --format svg,tex").exits(0);
    assert_eq!(scratch.run("ram-to-tm fib --sizes 4..64").stderr, "");
    scratch.run("ram-to-tm fib --sizes 4..128").exits(0).says("fib-cost.tex").says("fib-table.tex");
    scratch.run("ram-to-tm fib --sizes 4 --max-steps 5").exits(3).says("fib-cost.svg");
}

#[test]
fn a_diagram_replaces_only_a_diagram() {
    let scratch = Scratch::new();
    scratch
        .write("paper.tex", "my thesis")
        .run("run bb4 --diagram paper.tex")
        .exits(2)
        .says("in the way");
    assert_eq!(scratch.read("paper.tex"), "my thesis");
    for _ in 0..2 {
        scratch.run("run bb4 --diagram beaver.tex").exits(0);
    }
}

#[cfg(unix)]
#[test]
fn a_failed_write_leaves_the_earlier_file_and_links_and_pipes_still_work() {
    let scratch = Scratch::new();
    scratch.write("out/gcd.tm", "earlier");
    let script = format!(
        "trap '' XFSZ; ulimit -f 1; exec '{}' compile gcd -o out/gcd.tm",
        crate::harness::BINARY
    );
    let output = std::process::Command::new("sh")
        .args(["-c", &script])
        .current_dir(scratch.path(""))
        .output();
    crate::harness::Output::from(output.unwrap()).exits(2).says("cannot write");
    assert_eq!(scratch.read("out/gcd.tm"), "earlier");
    assert_eq!(std::fs::read_dir(scratch.path("out")).unwrap().count(), 1);

    std::os::unix::fs::symlink("out/gcd.tm", scratch.path("link.tm")).unwrap();
    scratch.run("compile gcd -o link.tm").exits(0);
    assert!(scratch.path("link.tm").is_symlink() && scratch.read("out/gcd.tm").contains("->"));
    assert!(scratch.run("compile gcd -o /dev/stdout").exits(0).stdout.contains("->"));
}
