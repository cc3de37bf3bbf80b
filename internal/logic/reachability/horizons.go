package reachability

import "slices"

// Horizons is what is known of the horizons at which some requirements can hold together.
type Horizons struct {
	analyzer *Analyzer
	members  []member
	// open has the runs that can go further, and apart those that have stopped but are not in common.
	open, apart []*run
	// common is the intersection of the other runs.
	common lengths
	// groups has each run's group until that has been relaxed. It is empty for a relaxation.
	groups map[*run]group
	exact  bool
}

type member struct {
	run *run
	group
}

// Horizons begins the analysis of requirements. Its methods carry it on as far as they need.
func (a *Analyzer) Horizons(requirements []Requirement) *Horizons {
	h := &Horizons{analyzer: a, common: lengths{possible: []bool{true}}, groups: map[*run]group{}}
	var pieces []piece
	pieces, h.exact = a.pieces(requirements)
	for _, g := range components(pieces) {
		r := a.run(g)
		h.members = append(h.members, member{r, g})
		h.add(r, g)
	}
	return h
}

func (h *Horizons) add(r *run, g group) {
	if _, known := h.groups[r]; !known {
		h.groups[r], h.open = g, append(h.open, r)
	}
}

// reach takes all runs to a horizon.
func (h *Horizons) reach(horizon int) {
	var still []*run
	for i := 0; i < len(h.open); i++ {
		r := h.open[i]
		h.analyzer.extend(r, horizon)
		merged := false
		switch {
		case r.closed:
			h.common, merged = h.common.intersect(r.lengths)
			h.analyzer.spent += len(h.common.possible) / horizonCost
		case r.failed:
			h.exact = false
			for _, g := range h.analyzer.neighbourhoods(h.groups[r].pieces) {
				h.add(h.analyzer.run(g), group{})
			}
		default:
			still = append(still, r)
			continue
		}
		if !merged {
			h.apart = append(h.apart, r)
		}
	}
	h.open = still
}

// Settle goes on until all horizons are known, none is left, or the budget is
// spent. It reports whether a greater budget would add nothing.
func (h *Horizons) Settle() bool {
	for horizon := 0; len(h.open) > 0 && !h.NoneFrom(0); horizon++ {
		h.reach(horizon)
	}
	return h.exact
}

// RulesOut reports that the requirements cannot hold at a horizon.
func (h *Horizons) RulesOut(horizon int) bool {
	h.reach(horizon)
	lacks := func(r *run) bool { return r.knows(horizon) && !r.has(horizon) }
	return !h.common.has(horizon) || slices.ContainsFunc(h.open, lacks) || slices.ContainsFunc(h.apart, lacks)
}

// NoneFrom reports that what is known so far rules out a horizon and all later ones.
func (h *Horizons) NoneFrom(horizon int) bool {
	return h.common.noneFrom(horizon) || slices.ContainsFunc(h.apart, func(r *run) bool { return r.closed && r.noneFrom(horizon) })
}

// Verdict is the answer to whether requirements can hold.
type Verdict int

// Unknown is the verdict when the budget ends first.
const (
	Unknown Verdict = iota
	Possible
	Impossible
)

// Unbounded as the last horizon leaves a range open.
const Unbounded = -1

// Shortest looks for the first horizon of a range at which the requirements can hold.
func (h *Horizons) Shortest(first, last int) (horizon int, verdict Verdict) {
	for horizon = first; (last == Unbounded || horizon <= last) && !h.NoneFrom(horizon); horizon++ {
		ruledOut := h.RulesOut(horizon)
		if !ruledOut && h.exact {
			return horizon, Possible
		}
		if !ruledOut || !h.analyzer.afford(horizonCost) {
			if h.Settle(); !h.NoneFrom(horizon) {
				return horizon, Unknown
			}
		}
	}
	return horizon, Impossible
}

// Core returns the indices of the requirements of one group that rules out a whole range by itself,
// as far as is known, or nil if there is no such group.
func (h *Horizons) Core(first, last int) (indices []int) {
	for _, m := range h.members {
		if m.run.rulesOut(first, last) {
			for _, p := range m.pieces {
				indices = append(indices, p.requirement)
			}
			break
		}
	}
	slices.Sort(indices)
	return slices.Compact(indices)
}

// Witness returns the true atoms at each point of a trace that meets the
// requirements, for a horizon that Shortest has found. It is nil if the context ends first.
func (h *Horizons) Witness(horizon int) [][]int {
	trace, known := make([][]int, horizon+1), map[*run][][]int{}
	for _, m := range h.members {
		if known[m.run] == nil {
			if known[m.run] = m.run.witness(h.analyzer.ctx, horizon); known[m.run] == nil {
				return nil
			}
		}
		for time, letter := range known[m.run] {
			for _, atom := range letter {
				trace[time] = append(trace[time], m.atoms[atom])
			}
		}
	}
	return trace
}
