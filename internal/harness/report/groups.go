package report

import (
	"slices"

	"github.com/delingo/delingo/internal/harness/sweep"
)

// point is a case and a seed, with the record of each engine.
type point struct {
	horizon string
	records map[string]sweep.Record
}

// group is an instance under a constraint: a row of the summaries.
type group struct {
	sweep.Case
	horizons []string
	// points has only those that all of the problem's engines have run, so that
	// no engine is compared on easier cases than another.
	points []point
}

func groupsOf(results *sweep.Results) (groups []group) {
	records := map[sweep.Key]sweep.Record{}
	for _, record := range results.Records {
		records[record.Key] = record
	}
	for _, problem := range results.Problems {
		for _, instance := range problem.Instances {
			for _, constraint := range problem.Constraints {
				g := group{Case: sweep.Case{Problem: problem.Name, Instance: instance, Constraint: constraint}, horizons: problem.Horizons}
				if g.findPoints(records, results.Seeds, problem.Engines); len(g.points) > 0 {
					groups = append(groups, g)
				}
			}
		}
	}
	return groups
}

func (g *group) findPoints(records map[sweep.Key]sweep.Record, seeds []int, engines []string) {
	key := sweep.Key{Case: g.Case}
	for _, key.Horizon = range g.horizons {
		for _, key.Seed = range seeds {
			p := point{key.Horizon, map[string]sweep.Record{}}
			for _, key.Engine = range engines {
				if record, found := records[key]; found {
					p.records[key.Engine] = record
				}
			}
			if len(p.records) == len(engines) {
				g.points = append(g.points, p)
			}
		}
	}
}

// at returns the points of some horizons.
func (g group) at(horizons ...string) []point {
	return slices.DeleteFunc(slices.Clone(g.points), func(p point) bool { return !slices.Contains(horizons, p.horizon) })
}

func recordsOf(points []point, engine string) (records []sweep.Record) {
	for _, p := range points {
		if record, found := p.records[engine]; found {
			records = append(records, record)
		}
	}
	return records
}
