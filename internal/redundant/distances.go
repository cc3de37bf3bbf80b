package redundant

import (
	"slices"

	"github.com/delingo/delingo/internal/cnf"
	"github.com/delingo/delingo/internal/inference"
)

// maxDistanceBounds is for a few things that must each be taken somewhere.
const maxDistanceBounds = 32

// A distanceBound tells the solver how far a state variable is from its landmarks. It
// is for variables that no formula steers, such as the node of a shelf, which
// moves only as the robots let it. At each time point there is a literal for "at
// most so far away", which can change by one edge a step, and only if all that a
// change needs is true. The solver then learns over distances, not single nodes.
//
// The clauses follow from the program alone, so they need no activation.
type distanceBound struct {
	*inference.TransitionGraph
	landmarks []*landmarkDistance
	// ended says that it could not be followed further. What it has still holds.
	ended bool
}

// A landmarkDistance measures the distance to one landmark.
type landmarkDistance struct {
	landmark inference.Landmark
	steps    int
	last     distanceLayers
}

// distanceLayers sorts one step's values by distance. The distances are only what the
// edges known then suggested, so clauses are derived from the edges, never from them.
type distanceLayers struct {
	// of has the layer of each node that the step has.
	of map[int]int
	// within[r] says that the value is in layer r or a nearer one.
	within []literal
}

// findLandmarks looks at a few of the new time points. At the first an action
// may not be possible yet, and at the last no longer.
func (g *Clauses) findLandmarks(horizon int) {
	for _, time := range slices.Compact([]int{(g.surveyed + horizon) / 2, (g.surveyed + 3*horizon) / 4, horizon}) {
		if time < max(g.surveyed, choiceTime+1) {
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

func (g *Clauses) measureDistanceTo(landmark inference.Landmark) {
	i := slices.IndexFunc(g.distanceBounds, func(j *distanceBound) bool { return j.Variable == landmark.Variable })
	if i < 0 {
		if i = len(g.distanceBounds); i == maxDistanceBounds {
			return
		}
		g.distanceBounds = append(g.distanceBounds, &distanceBound{TransitionGraph: inference.NewTransitionGraph(landmark.Variable)})
	}
	j := g.distanceBounds[i]
	if len(j.landmarks) < inference.MaxLandmarks && !slices.ContainsFunc(j.landmarks, func(other *landmarkDistance) bool { return other.landmark == landmark }) {
		j.landmarks = append(j.landmarks, &landmarkDistance{landmark: landmark})
	}
}

// isLabellingOf reports that a monitor follows the variable already, and says more about it.
func (j *distanceBound) isLabellingOf(g *monitor) bool {
	return g.labelling != nil && g.labelling.Variable == j.Variable
}

// extend adds the clauses of the new steps, and returns how many landmarks have some.
func (j *distanceBound) extend(s *cnf.Step) (landmarks int) {
	// Most that end do so at once, as they are no variable or a monitor's.
	if len(j.Steps) <= choiceTime {
		return 0
	}
	for _, g := range j.landmarks {
		distances := j.Distances(g.landmark)
		for ; g.steps < len(j.Steps); g.steps++ {
			step := j.Steps[g.steps]
			next := newDistanceLayers(s, step, distances)
			if g.steps > 0 {
				j.link(s, g.last, next, step)
			}
			g.last = next
		}
	}
	return len(j.landmarks)
}

func newDistanceLayers(s *cnf.Step, step inference.Step, distances []int) distanceLayers {
	r := distanceLayers{of: map[int]int{}}
	var members [][]literal
	for i, node := range step.Nodes {
		layer := distances[node]
		for len(members) <= layer {
			members = append(members, nil)
		}
		r.of[node], members[layer] = layer, append(members[layer], s.SolverLiteral(step.Literals[i]))
	}
	nearer := cnf.False
	for layer, values := range members {
		for _, value := range values {
			s.Add(-value, -nearer)
		}
		if layer < len(members)-1 {
			nearer = s.Or(append(values, nearer)...)
		} else {
			s.Add(append(values, nearer)...)
			nearer = cnf.True
		}
		r.within = append(r.within, nearer)
	}
	return r
}

// link ties two neighbouring steps together, in both directions.
func (j *distanceBound) link(s *cnf.Step, before, after distanceLayers, step inference.Step) {
	needs := []literal{cnf.NegateIf(cnf.True, !step.Changes)}
	for _, need := range step.Needs {
		needs = append(needs, s.SolverLiteral(need))
	}
	var stays, moves [][2]int
	for node, from := range before.of {
		if to, ok := after.of[node]; ok {
			stays = append(stays, [2]int{from, to})
		}
		for _, next := range j.Edges[node] {
			if to, ok := after.of[next]; ok {
				moves = append(moves, [2]int{from, to})
			}
		}
	}
	bound(s.Builder, cnf.False, [2]distanceLayers{before, after}, append(moves, stays...))
	bound(s.Builder, s.And(needs...), [2]distanceLayers{before, after}, stays)
}

// bound says that, unless a literal is true, the value takes one of the steps
// from layer to layer: so being near at one end bounds the distance at the other.
func bound(c *cnf.Builder, unless literal, ends [2]distanceLayers, steps [][2]int) {
	for here, there := range [2]int{1, 0} {
		// reach[r] counts the layers up to the farthest that a step from layer r touches.
		reach := make([]int, len(ends[here].within))
		for _, step := range steps {
			reach[step[here]] = max(reach[step[here]], step[there]+1)
		}
		layers := 0
		for layer, within := range ends[here].within {
			if layers = max(layers, reach[layer]); layers == 0 {
				c.Add(unless, -within)
			} else {
				c.Add(unless, -within, ends[there].within[layers-1])
			}
		}
	}
}
