package report

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/dustin/go-humanize"

	"github.com/delingo/delingo/internal/harness/sweep"
)

// atLimit says what a measure makes of a run that ran out of time or memory.
type atLimit int

const (
	leaveOut atLimit = iota
	countTimeLimit
	countAsMeasured
)

// measure is a figure of a run.
type measure struct {
	name string
	// statistics are added up. With none, the figure is read by own.
	statistics []string
	own        func(sweep.Record) float64
	// scale converts to the unit in name. A value counts as at least the
	// resolution, since one zero would make a geometric mean zero.
	scale, resolution float64
	atLimit           atLimit
}

func count(statistic string) measure {
	return measure{name: statistic, statistics: []string{statistic}, scale: 1, resolution: 1}
}

var (
	wholeTime = measure{
		name: "time (s)", own: func(r sweep.Record) float64 { return r.Time }, scale: 1, resolution: 1e-3, atLimit: countTimeLimit,
	}
	peakMemory = measure{
		name: "memory (MB)", own: func(r sweep.Record) float64 { return float64(r.Memory) }, scale: 1e-6, resolution: 1e-3, atLimit: countAsMeasured,
	}
	translationTime  = measure{name: "translation (ms)", statistics: []string{sweep.Translation}, scale: 1e3, resolution: 1}
	constructionTime = measure{name: "construction (ms)", statistics: []string{sweep.Construction}, scale: 1e3, resolution: 1e-3}
	clingoTime       = measure{
		name: "grounding and solving (s)", statistics: []string{sweep.Grounding, sweep.Solving}, scale: 1, resolution: 1e-3, atLimit: countTimeLimit,
	}
	// searchMeasures are those of the paper's appendix.
	searchMeasures = []measure{clingoTime, count(sweep.Choices), count(sweep.Conflicts), count(sweep.Rules), count(sweep.Constraints)}
)

func limited(r sweep.Record) bool { return r.Verdict == sweep.Timeout || r.Verdict == sweep.Memout }

func allLimited(records []sweep.Record) bool {
	return !slices.ContainsFunc(records, func(r sweep.Record) bool { return !limited(r) })
}

func (m measure) of(record sweep.Record, timeLimit float64) (value float64, known bool) {
	switch {
	case limited(record) && m.atLimit == countTimeLimit:
		value = timeLimit
	case limited(record) && m.atLimit == leaveOut:
		return 0, false
	case m.own != nil:
		value = m.own(record)
	default:
		for _, name := range m.statistics {
			part, found := record.Statistics[name]
			if !found {
				return 0, false
			}
			value += part
		}
	}
	return max(value*m.scale, m.resolution), true
}

// mean returns the geometric mean. There is none if a run has failed: counting a
// crash at the limit would flatter the other engines, and leaving it out this one.
func (m measure) mean(records []sweep.Record, timeLimit float64) cell {
	if len(records) == 0 {
		return cell{}
	}
	var logarithms, known float64
	var mark mark
	for _, record := range records {
		if !record.Verdict.Finished() && !limited(record) {
			return cell{Text: missing, mark: failedRuns}
		}
		if value, found := m.of(record, timeLimit); !found {
			mark = partial
		} else if logarithms, known = logarithms+math.Log(value), known+1; limited(record) {
			mark = cutShort
		}
	}
	switch {
	case known > 0:
		mean := figure(math.Exp(logarithms/known), m.resolution, mark)
		mean.unfinished = allLimited(records)
		return mean
	case slices.ContainsFunc(records, limited):
		return cell{Text: missing, mark: partial}
	}
	return cell{}
}

// figure shows three digits, or all before the point, but none finer than the resolution.
func figure(value, resolution float64, mark mark) cell {
	decimals := min(2-math.Floor(math.Log10(value*1.0005)), math.Round(-math.Log10(resolution)))
	text := strconv.FormatFloat(value, 'f', int(max(0, decimals)), 64)
	if !strings.Contains(text, ".") {
		text = humanize.Commaf(math.Round(value))
	}
	return cell{Text: text, value: value, numeric: true, mark: mark}
}
