//! Sorts the rows of any number of files into sweeps, and joins shards.

use std::collections::BTreeSet;

use simcheck_base::Diagnostic;

use crate::Row;
use crate::record::Part;

/// The rows of one sweep in order of size and trial, and whether they are a full set of shards.
type Sweep = (Vec<Row>, bool);

pub(super) fn sweeps(rows: Vec<Row>) -> Result<(Vec<Sweep>, Vec<Diagnostic>), Diagnostic> {
    let mut groups: Vec<Vec<Row>> = Vec::new();
    for row in rows {
        match groups.iter_mut().rfind(|group| group[0].setup == row.setup) {
            Some(group) => group.push(row),
            None => groups.push(vec![row]),
        }
    }
    let parts = groups.iter_mut().map(tidy).collect::<Result<Vec<_>, _>>()?;
    let sharded =
        || groups.iter().zip(&parts).filter_map(|(group, part)| Some((group, part.as_ref()?)));
    let mut warnings = Vec::new();
    for (group, part) in sharded().filter(|(group, part)| group.len() < part.runs) {
        let setup = &group[0].setup;
        let present: BTreeSet<u32> =
            group.iter().filter_map(|row| Some(row.part.as_ref()?.shard.number())).collect();
        let with_runs = 1..=part.shard.count().min(part.runs.try_into().unwrap_or(u32::MAX));
        let absent: Vec<String> = with_runs
            .filter(|number| !present.contains(number))
            .take(10)
            .map(|n| n.to_string())
            .collect();
        // A shard is missing, and one of another sweep is there instead.
        let stranger = sharded().find_map(|(other, _)| setup.difference(&other[0].setup));
        if let Some(difference) = stranger.filter(|_| !absent.is_empty()) {
            return Err(Diagnostic::new(format!(
                "these shards do not belong together: {difference}"
            ))
            .with_help("every shard of a sweep must come from the same command, but for --shard"));
        }
        let lacking = Diagnostic::new(format!(
            "`{}` has {} of its {} runs",
            setup.name,
            group.len(),
            part.runs
        ));
        warnings.push(lacking.with_help(match absent.as_slice() {
            [] => "a shard is unfinished: run it again with --resume".to_owned(),
            _ => format!("no rows of shard {} of {}", absent.join(", "), part.shard.count()),
        }));
    }
    let sweeps = groups.into_iter().zip(parts).map(|(mut group, part)| {
        let merged = part.is_some_and(|part| group.len() >= part.runs);
        group.iter_mut().for_each(|row| row.part = None);
        (group, merged)
    });
    Ok((sweeps.collect(), warnings))
}

/// Orders the rows of one setup and drops repeats. Returns a shard's description, if it has shards.
fn tidy(group: &mut Vec<Row>) -> Result<Option<Part>, Diagnostic> {
    let name = group[0].setup.name.clone();
    let mut parts = group.iter().filter_map(|row| row.part.as_ref());
    let part = parts.next().cloned();
    if let Some((part, other)) = part
        .as_ref()
        .and_then(|part| Some((part, parts.find(|other| !part.is_of_same_sweep(other))?)))
    {
        return Err(Diagnostic::new(format!(
            "these shards of `{name}` do not belong together: `{part}` and `{other}`"
        ))
        .with_help("every shard of a sweep must have the same N, sizes and trials"));
    }
    group.sort_by_key(|row| row.job);
    if let Some(pair) =
        group.windows(2).find(|pair| pair[0].job == pair[1].job && pair[0].counts != pair[1].counts)
    {
        let job = pair[0].job;
        let message = format!(
            "two rows of `{name}` for n = {}, trial {} have different counts",
            job.n, job.trial
        );
        return Err(
            Diagnostic::new(message).with_help("runs are deterministic, so one of them was edited")
        );
    }
    group.dedup_by_key(|row| row.job);
    Ok(part)
}
