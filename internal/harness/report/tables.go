package report

import (
	"cmp"
	"slices"
	"strings"

	"github.com/delingo/delingo/internal/harness/sweep"
)

const (
	overMeans = "Geometric means over horizons and seeds."
	// everything labels a row that sums up others.
	everything = "(all)"
)

func (r *Report) meanRow(c sweep.Case, m measure, points []point) row {
	return r.markBest(r.newRow(c, m.name, func(engine string) cell { return m.mean(recordsOf(points, engine), r.results.TimeLimit) }), 1)
}

func (r *Report) meanRows(measures ...measure) (rows []row) {
	for _, m := range measures {
		for _, g := range r.groups {
			rows = append(rows, r.meanRow(g.Case, m, g.points))
		}
	}
	return rows
}

func (r *Report) addRatios(baseline string) {
	var speeds, memories []row
	for _, g := range r.withTotals() {
		speeds = append(speeds, r.markBest(r.newRow(g.Case, "relative speed", func(engine string) cell {
			return r.ratio(wholeTime, g.points, baseline, engine).of(engine, g.points)
		}), -1))
		memories = append(memories, r.markBest(r.newRow(g.Case, "relative memory", func(engine string) cell {
			return r.ratio(peakMemory, g.points, engine, baseline).of(engine, g.points)
		}), 1))
	}
	r.addTable("Speed relative to "+baseline, "Whole-process time of "+baseline+" over the engine's: more is faster. "+overMeans, speeds)
	r.addTable("Memory relative to "+baseline, "The engine's peak memory over that of "+baseline+": less is smaller. "+overMeans, memories)
}

// withTotals adds a group for each problem that has several, and one for all problems.
func (r *Report) withTotals() (groups []group) {
	overall := group{Case: sweep.Case{Problem: everything}}
	problems := 0
	for _, problem := range r.results.Problems {
		total, before := group{Case: sweep.Case{Problem: problem.Name}}, len(groups)
		for _, g := range r.groups {
			if g.Problem == problem.Name {
				groups, total.points = append(groups, g), append(total.points, g.points...)
			}
		}
		if members := groups[before:]; len(members) > 1 {
			total.Instance = summedUp(members, func(g group) string { return g.Instance })
			total.Constraint = summedUp(members, func(g group) string { return g.Constraint })
			groups = append(groups, total)
		}
		overall.points, problems = append(overall.points, total.points...), problems+min(1, len(total.points))
	}
	if problems > 1 {
		groups = append(groups, overall)
	}
	return groups
}

func summedUp(groups []group, label func(group) string) string {
	if slices.ContainsFunc(groups, func(g group) bool { return label(g) != label(groups[0]) }) {
		return everything
	}
	return label(groups[0])
}

// ratio compares two engines on the points that both have.
func (r *Report) ratio(m measure, points []point, numerator, denominator string) cell {
	shared := slices.DeleteFunc(slices.Clone(points), func(p point) bool {
		return p.records[numerator].Verdict == "" || p.records[denominator].Verdict == ""
	})
	above, below := m.mean(recordsOf(shared, numerator), r.results.TimeLimit), m.mean(recordsOf(shared, denominator), r.results.TimeLimit)
	switch {
	case !above.numeric:
		return above
	case !below.numeric:
		return below
	}
	return figure(above.value/below.value, 1e-3, cmp.Or(above.mark, below.mark))
}

// of ties a ratio to the engine in whose column it stands.
func (c cell) of(engine string, points []point) cell {
	c.unfinished = allLimited(recordsOf(points, engine))
	return c
}

func (r *Report) addSummaries() {
	var answers, sizes, translations []row
	for _, g := range r.groups {
		answers = append(answers, r.answerRow(g.Case, g.points))
		for _, statistic := range []string{sweep.States, sweep.Transitions} {
			sizes = append(sizes, r.newRow(g.Case, statistic, func(engine string) cell { return largest(recordsOf(g.points, engine), statistic) }))
		}
		first, later := translationTime, translationTime
		first.name, later.name = "translation, first horizon (ms)", "translation, later horizons (ms)"
		translations = append(translations, r.meanRow(g.Case, first, g.at(g.horizons[0])), r.meanRow(g.Case, later, g.at(g.horizons[1:]...)))
	}
	byMeasure := func(a, b row) int { return strings.Compare(a.measure, b.measure) }
	slices.SortStableFunc(sizes, byMeasure)
	slices.SortStableFunc(translations, byMeasure)
	r.addTable("Whole-process time in seconds", overMeans, r.meanRows(wholeTime))
	r.addTable("Peak memory in MB", overMeans, r.meanRows(peakMemory))
	r.addTable("Verdicts", "", answers)
	r.addTable("Automaton size", "States, unless a row says transitions: the most of any run, as each engine counts them.", sizes)
	r.addTable("Translation time in milliseconds", overMeans+" Each run translates anew, and counts as at least 1 ms.", translations)
	r.addTable("Automaton construction in milliseconds", overMeans+" From parsed formulas to automata.", r.meanRows(constructionTime))
	r.addTable("Search", overMeans, r.meanRows(searchMeasures...))
}

func largest(records []sweep.Record, statistic string) cell {
	size := 0.0
	for _, record := range records {
		size = max(size, record.Statistics[statistic])
	}
	if size == 0 {
		return cell{}
	}
	return figure(size, 1, mark{})
}

// answerRow has each engine's one answer, or else a count of its verdicts.
func (r *Report) answerRow(c sweep.Case, points []point) row {
	return r.newRow(c, "verdict", func(engine string) cell {
		records := recordsOf(points, engine)
		switch {
		case len(records) == 0:
			return cell{}
		case slices.ContainsFunc(records, func(other sweep.Record) bool { return other.Answer() != records[0].Answer() }):
			return cell{Text: (&sweep.Results{Records: records}).Tally()}
		}
		return cell{Text: records[0].Answer()}
	})
}

func (r *Report) addDetails() {
	measures := append([]measure{wholeTime, peakMemory, translationTime}, searchMeasures...)
	for _, g := range r.groups {
		columns := make([][]row, 1+len(measures))
		c := g.Case
		for _, c.Horizon = range g.horizons {
			points := g.at(c.Horizon)
			columns[0] = append(columns[0], r.answerRow(c, points))
			for i, m := range measures {
				columns[1+i] = append(columns[1+i], r.meanRow(c, m, points))
			}
		}
		r.addTable("By horizon: "+g.String(), "Geometric means over seeds.", slices.Concat(columns...))
	}
}
