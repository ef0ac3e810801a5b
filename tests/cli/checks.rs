//! `ram-to-tm`, `tm-to-ram` and `suite`.

use serde_json::Value;

use crate::harness::Scratch;

fn runs(result: &Value) -> &[Value] {
    result["runs"].as_array().unwrap()
}

fn count(value: &Value) -> u64 {
    value.as_u64().unwrap()
}

#[test]
fn a_bare_program_is_enough_and_its_cost_doubles_from_size_to_size() {
    // One is linear in the length of its inputs, and the other exponential.
    for source in ["(add:1:2:0; !)^w", "mov:1:2; (add:0:#1:0; sub:2:#1:2; +gt:2:#0; #2; !)^w"] {
        let scratch = Scratch::new();
        let result = scratch.write("bare.pga", source).json("ram-to-tm bare.pga --budget 2e7");
        assert_eq!(result["verdict"], "consistent", "{result}");
        assert!(
            runs(&result)
                .iter()
                .all(|run| run["agree"] == true
                    && count(&run["tm"]["steps"]) <= count(&run["bound"]))
        );
        let costs: Vec<u64> = runs(&result)
            .iter()
            .filter(|run| run["worst"] == true)
            .map(|run| count(&run["ram"]["bit_cost"]))
            .collect();
        let mean_growth =
            (costs[costs.len() - 1] as f64 / costs[0] as f64).powf(1.0 / (costs.len() - 1) as f64);
        assert!(costs.len() > 6 && (1.7..2.7).contains(&mean_growth), "{costs:?}");
        assert!(scratch.read("bare/bare-cost.svg").contains("<svg"));
        assert_eq!(scratch.read("bare/bare.csv").lines().count(), runs(&result).len() + 1);
    }
}

#[test]
fn a_machine_reports_its_phases_apart() {
    let result = Scratch::new().json("tm-to-ram anbncn --sizes 1..32");
    assert_eq!((runs(&result).len(), &result["verdict"]), (6, &"consistent".into()));
    for ram in runs(&result).iter().map(|run| &run["ram"]) {
        let phases = ["load", "simulate", "unload"].map(|phase| count(&ram[phase]));
        assert!(
            phases.iter().all(|&cost| cost > 0)
                && phases.iter().sum::<u64>() == count(&ram["bit_cost"])
        );
    }
}

#[test]
fn a_machine_without_input_is_sampled_along_its_run() {
    let result = Scratch::new().json("tm-to-ram 1RB1LB_1LA0LC_1RZ1LD_1RD0RA");
    let steps: Vec<u64> = runs(&result).iter().map(|run| count(&run["tm"]["steps"])).collect();
    assert_eq!(steps, [2, 4, 8, 16, 32, 64, 107]);
    assert!(runs(&result).iter().all(|run| run["agree"] == true));
}

#[test]
fn a_word_may_hold_symbols_that_no_rule_names() {
    let scratch = Scratch::new();
    scratch.write("skip.tm", "go _ -> end * L\ngo * -> go * R");
    assert_eq!(runs(&scratch.json("tm-to-ram skip.tm --input héllo"))[0]["agree"], true);
}

#[test]
fn a_damaged_table_is_a_disagreement() {
    let scratch = Scratch::new();
    scratch.run("compile fib -o fib.tm").exits(0);
    scratch.run("ram-to-tm fib --table fib.tm --sizes 3..30").exits(0);
    let table = scratch.read("fib.tm");
    type Damage = fn(&str) -> String;
    let damages: [(&str, Damage); 3] = [
        ("-add.add.carry ", |rule| rule.replace("carry 0,", "carry 1,")),
        ("-sub.store.append.copy", |_| String::new()),
        ("-mov.store.home.digits ", |rule| rule.replace(",L,", ",S,")),
    ];
    for (state, damage) in damages {
        let is_hit =
            |line: &str| line.split_inclusive(' ').next().is_some_and(|name| name.contains(state));
        let lines =
            table.lines().map(|line| if is_hit(line) { damage(line) } else { line.to_owned() });
        scratch.write("damaged.tm", lines.collect::<Vec<_>>().join("\n"));
        let output = scratch.run("ram-to-tm fib --table damaged.tm --sizes 3..30 --json");
        let result = output.exits(1).says("disagree").json();
        assert!(
            runs(&result).iter().any(|run| run["agree"] == false)
                && result["verdict"] != "consistent"
        );
    }
}

#[test]
fn squaring_exceeds_the_bound_under_uniform_time_only() {
    let scratch = Scratch::new();
    assert_eq!(scratch.json("ram-to-tm squaring --sizes 1..14+1")["verdict"], "consistent");
    let uniform = scratch.run("ram-to-tm squaring --sizes 1..14+1 --measure uniform --json");
    assert_eq!(uniform.exits(1).json()["verdict"], "exceeds");
}

#[test]
fn few_sizes_are_inconclusive_and_no_failure() {
    let result = Scratch::new().json("ram-to-tm gcd --sizes 8,16");
    assert_eq!((&result["verdict"], runs(&result).len()), (&"inconclusive".into(), 6));
}

#[test]
fn a_lone_generator_serves_every_declared_input() {
    let result = Scratch::new().json("ram-to-tm modpow --gen ones(n) --sizes 5");
    assert_eq!(runs(&result)[0]["input_length"], 15);
}

#[test]
fn choosing_sizes_does_not_follow_an_endless_loop_on_long_operands() {
    let source = "+gt:#4:1; !; mov:#3:2; (mul:2:2:2)^18; (mul:2:2:3)^w";
    let result = Scratch::new().json(&format!("ram-to-tm '{source}' --gen number(n) --timeout 0"));
    assert!(runs(&result).iter().all(|run| count(&run["n"]) < 4));
}

#[test]
fn a_limit_keeps_the_rows_before_it_and_the_file_tells_of_the_rest() {
    let scratch = Scratch::new();
    let output = scratch.run("ram-to-tm table --sizes 2..256 --max-steps 100000 --json");
    let result = output.exits(3).says("raise --max-steps").json();
    assert_eq!(runs(&result).len() + result["stopped"].as_array().unwrap().len(), 8);
    assert_eq!(scratch.read("table/table.csv").lines().count(), 8 + 1);
    assert_eq!(result["stopped"][0]["steps"], 100_000);
    assert_eq!(scratch.json("plot table/table.csv --format svg")["stopped"], result["stopped"]);
    assert!(
        scratch.run("plot table/table.csv --format svg").stdout.contains("runs did not finish")
    );
    assert_eq!(runs(&scratch.json("ram-to-tm table --sizes 2..256 --resume")).len(), 8);
    assert_eq!(scratch.read("table/table.csv").lines().count(), 8 + 1);
}

#[test]
fn a_program_that_never_stops_spends_only_the_budget() {
    Scratch::new()
        .run("ram-to-tm '(mov:1:0)^w' --timeout 0 --budget 1e7")
        .exits(3)
        .says("may never stop");
}

#[test]
fn an_accumulator_program_is_checked_as_it_is() {
    let scratch = Scratch::new();
    scratch.write(
        "sum.ram",
        "next: read 0\njzero done\nadd 1\nstore 1\njump next\ndone: write 1\nhalt",
    );
    let result = scratch.json("ram-to-tm sum.ram --sizes 1..32");
    assert_eq!(
        (&result["generator"], &result["verdict"]),
        (&"closed(n, 2)".into(), &"consistent".into())
    );
    assert!(runs(&result).iter().all(|run| run["ending"] == "terminated"));
}

#[test]
fn the_profile_accounts_for_every_step() {
    let result = Scratch::new().json("ram-to-tm gcd --input 1071 --input 462 --profile");
    let total = |field: &str| {
        result["profile"].as_array().unwrap().iter().map(|line| count(&line[field])).sum::<u64>()
    };
    let run = &runs(&result)[0];
    assert_eq!(
        (total("steps"), total("bit_cost")),
        (count(&run["tm"]["steps"]), count(&run["ram"]["bit_cost"]))
    );
}

#[test]
fn the_suite_checks_every_example_and_its_page_links_only_to_what_it_wrote() {
    let scratch = Scratch::new();
    let result = scratch.json("suite --budget 1e6");
    let series = result["series"].as_array().unwrap();
    for example in scratch.json("examples")["examples"].as_array().unwrap() {
        assert!(series.iter().any(|sweep| sweep["name"] == example["name"]));
    }
    for sweep in series {
        let is_control = sweep["name"] == "squaring" && sweep["measure"] == "uniform";
        assert_eq!(sweep["verdict"] == "exceeds", is_control, "{}", sweep["name"]);
    }
    let page = scratch.read("results/README.md");
    let links: Vec<&str> =
        page.split("](").skip(1).map(|rest| rest.split(')').next().unwrap()).collect();
    assert!(
        links.len() > 30 && links.iter().all(|link| scratch.path("results").join(link).exists())
    );
}
