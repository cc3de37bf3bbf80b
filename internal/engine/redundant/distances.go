package redundant

import (
	"slices"

	"github.com/delingo/delingo/internal/solver/cnf"
)

// maxDistances is for a few things that must each be taken somewhere.
const maxDistances = 32

// A landmarkDistance tells the solver how far a state variable is from a landmark. It
// is for variables that no formula steers, such as the node of a shelf, which
// moves only as the robots let it. At each time point there is a literal for "at
// most so far away", which can change by one edge a step, and only if all that a
// change needs is true. The solver then learns over distances, not single nodes.
//
// The clauses follow from the program alone, so they need no activation literal.
type landmarkDistance struct {
	steps int
	last  distanceLayers
}

// distanceLayers sorts one step's values by distance. The distances are only what the
// edges known then suggested, so clauses are derived from the edges, never from them.
type distanceLayers struct {
	// of has the layer of each node.
	of []int
	// within[r] says that the value is in layer r or a nearer one.
	within []literal
}

func (r *Clauses) encodeDistances(s *cnf.Step) {
	count := 0
	for _, found := range r.study.Variables() {
		// A monitor that moves the variable says more about it.
		labelled := slices.ContainsFunc(r.monitors, func(m *monitor) bool { return m.Labelling() != nil && m.Labelling().Variable == found })
		if len(found.Landmarks) > 0 && !labelled && count < maxDistances {
			r.variable(found).encodeDistances(s)
			r.statistics.Landmarks += len(found.Landmarks)
			count++
		}
	}
}

func (v *variable) encodeDistances(s *cnf.Step) {
	for i, landmark := range v.Landmarks {
		if i == len(v.distances) {
			v.distances = append(v.distances, &landmarkDistance{})
		}
		distances := v.Distances(landmark)
		for d := v.distances[i]; d.steps < len(v.Steps); d.steps++ {
			next := v.distanceLayers(s, d.steps, distances)
			if d.steps > 0 {
				v.link(s, d.last, next, d.steps)
			}
			d.last = next
		}
	}
}

func (v *variable) distanceLayers(s *cnf.Step, time int, distances []int) distanceLayers {
	r, literals := distanceLayers{of: distances}, v.values(s, time)
	var members [][]literal
	for _, node := range v.Steps[time].Nodes() {
		layer := distances[node]
		for len(members) <= layer {
			members = append(members, nil)
		}
		members[layer] = append(members[layer], literals[node])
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
func (v *variable) link(s *cnf.Step, before, after distanceLayers, time int) {
	needs := []literal{cnf.NegateIf(cnf.True, !v.Steps[time].Changes)}
	for _, need := range v.Steps[time].Needs {
		needs = append(needs, s.SolverLiteral(need))
	}
	var stays, moves [][2]int
	v.EachTransition(time, func(from, to int) {
		if pair := [2]int{before.of[from], after.of[to]}; from == to {
			stays = append(stays, pair)
		} else {
			moves = append(moves, pair)
		}
	})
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
