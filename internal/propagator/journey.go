package propagator

import (
	"slices"

	"github.com/delingo/delingo/internal/inference"
)

// maxJourneys is for a few things that must each be taken somewhere.
const maxJourneys = 32

// A journey tells the solver how far a state variable is from its landmarks. It
// is for variables that no formula steers, such as the node of a shelf, which
// moves only as the robots let it. At each time point there is a literal for "at
// most so far away", which can change by one road a step, and only if all that a
// change needs is true. The solver then learns over distances, not single nodes.
//
// The clauses follow from the program alone, so they need no lease.
type journey struct {
	*inference.Route
	gauges []*gauge
	// ended says that it could not be followed further. What it has still holds.
	ended bool
}

// A gauge measures the distance to one landmark.
type gauge struct {
	landmark inference.Landmark
	stages   int
	last     rings
}

// rings sorts one stage's values by distance. The distances are only what the
// roads known then suggested, so clauses are derived from the roads, never from them.
type rings struct {
	// of has the ring of each node that the stage has.
	of map[int]int
	// within[r] says that the value is in ring r or a nearer one.
	within []literal
}

// findLandmarks looks at a few of the new time points. At the first an action
// may not be possible yet, and at the last no longer.
func (g *guidance) findLandmarks(horizon int) {
	for _, time := range slices.Compact([]int{(g.surveyed + horizon) / 2, (g.surveyed + 3*horizon) / 4, horizon}) {
		if time < max(g.surveyed, trialLength+1) {
			continue
		}
		if window := g.knowledge.Window(time); window != nil {
			for _, landmark := range window.Landmarks() {
				g.measureDistanceTo(landmark)
			}
		}
	}
	g.surveyed = horizon + 1
}

func (g *guidance) measureDistanceTo(landmark inference.Landmark) {
	i := slices.IndexFunc(g.journeys, func(j *journey) bool { return j.Variable == landmark.Variable })
	if i < 0 {
		if i = len(g.journeys); i == maxJourneys {
			return
		}
		g.journeys = append(g.journeys, &journey{Route: inference.NewRoute(landmark.Variable)})
	}
	j := g.journeys[i]
	if len(j.gauges) < inference.MaxLandmarks && !slices.ContainsFunc(j.gauges, func(other *gauge) bool { return other.landmark == landmark }) {
		j.gauges = append(j.gauges, &gauge{landmark: landmark})
	}
}

// isCourseOf reports that a guide follows the variable already, and says more about it.
func (j *journey) isCourseOf(g *guide) bool {
	return g.course != nil && g.course.Variable == j.Variable
}

// extend adds the clauses of the new stages, and returns how many landmarks have some.
func (j *journey) extend(s *setup) (landmarks int) {
	// Most that end do so at once, as they are no variable or a guide's.
	if len(j.Stages) <= trialLength {
		return 0
	}
	for _, g := range j.gauges {
		distances := j.Distances(g.landmark)
		for ; g.stages < len(j.Stages); g.stages++ {
			stage := j.Stages[g.stages]
			next := newRings(s, stage, distances)
			if g.stages > 0 {
				j.link(s, g.last, next, stage)
			}
			g.last = next
		}
	}
	return len(j.gauges)
}

func newRings(s *setup, stage inference.Stage, distances []int) rings {
	r := rings{of: map[int]int{}}
	var members [][]literal
	for i, node := range stage.Nodes {
		ring := distances[node]
		for len(members) <= ring {
			members = append(members, nil)
		}
		r.of[node], members[ring] = ring, append(members[ring], s.solverLiteral(stage.Literals[i]))
	}
	nearer := alwaysFalse
	for ring, values := range members {
		for _, value := range values {
			s.add(-value, -nearer)
		}
		if ring < len(members)-1 {
			nearer = s.or(append(values, nearer)...)
		} else {
			s.add(append(values, nearer)...)
			nearer = alwaysTrue
		}
		r.within = append(r.within, nearer)
	}
	return r
}

// link ties two neighbouring stages together, in both directions.
func (j *journey) link(s *setup, before, after rings, stage inference.Stage) {
	needs := []literal{negateIf(alwaysTrue, !stage.Changes)}
	for _, need := range stage.Needs {
		needs = append(needs, s.solverLiteral(need))
	}
	var stays, moves [][2]int
	for node, from := range before.of {
		if to, ok := after.of[node]; ok {
			stays = append(stays, [2]int{from, to})
		}
		for _, next := range j.Roads[node] {
			if to, ok := after.of[next]; ok {
				moves = append(moves, [2]int{from, to})
			}
		}
	}
	bound(s.cnf, alwaysFalse, [2]rings{before, after}, append(moves, stays...))
	bound(s.cnf, s.and(needs...), [2]rings{before, after}, stays)
}

// bound says that, unless a literal is true, the value takes one of the steps
// from ring to ring: so being near at one end bounds the distance at the other.
func bound(c *cnf, unless literal, ends [2]rings, steps [][2]int) {
	for here, there := range [2]int{1, 0} {
		// reach[r] counts the rings up to the farthest that a step from ring r touches.
		reach := make([]int, len(ends[here].within))
		for _, step := range steps {
			reach[step[here]] = max(reach[step[here]], step[there]+1)
		}
		rings := 0
		for ring, within := range ends[here].within {
			if rings = max(rings, reach[ring]); rings == 0 {
				c.add(unless, -within)
			} else {
				c.add(unless, -within, ends[there].within[rings-1])
			}
		}
	}
}
