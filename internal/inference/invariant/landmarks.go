package invariant

import (
	"slices"

	"github.com/delingo/delingo/internal/inference/prober"
	"github.com/delingo/delingo/internal/inference/proof"
)

const (
	// Distances say little among fewer values than this.
	minValues = 8
	// A variable may have one landmark for so many values, within these limits.
	// Where more values are each needed by some action, none stands out.
	valuesPerLandmark          = 16
	fewLandmarks, maxLandmarks = 3, 8
	// workPerSurvey is about a thousand actions.
	workPerSurvey = 2_000_000
)

type landmark struct {
	variable *Variable
	node     int
}

func (v *Variable) landmarkLimit() int {
	return min(max(len(v.values)/valuesPerLandmark, fewLandmarks), maxLandmarks)
}

// FindLandmarks looks at a few of the time points from first on, which are new. At the first an action
// may not be possible yet, and at the last no longer.
func (s *Synthesis) FindLandmarks(time, first int) {
	sample := []int{(first + s.prover.Horizon()) / 2, (first + 3*s.prover.Horizon()) / 4, s.prover.Horizon()}
	if time != s.proved-1 || time < max(first, TrialSteps+1) || !slices.Contains(sample, time) {
		return
	}
	variables := slices.DeleteFunc(s.Variables(), func(v *Variable) bool { return len(v.Steps) <= time || len(v.values) <= minValues })
	// Where the horizon grows step by step, it is enough to look whenever it has grown by a half.
	if len(variables) == 0 || first == s.prover.Horizon() && (s.Settled(time) || 2*time < 3*s.surveyed) {
		return
	}
	s.surveyed = time
	if w := s.prover.Window(time); w != nil {
		for _, found := range s.landmarks(w, variables) {
			found.variable.addLandmark(found.node)
		}
	}
	for _, v := range variables {
		if len(v.Landmarks) > 0 {
			v.addStartAsLandmark()
		}
	}
}

// addStartAsLandmark gives a second measure for a value that must get somewhere, and so must leave its start.
func (v *Variable) addStartAsLandmark() {
	for _, step := range v.Steps {
		if len(step.Atoms()) > 0 {
			if nodes := step.Nodes(); len(nodes) == 1 {
				v.addLandmark(nodes[0])
			}
			return
		}
	}
}

func (v *Variable) addLandmark(node int) {
	if len(v.Landmarks) < v.landmarkLimit() && !slices.Contains(v.Landmarks, node) {
		v.Landmarks = append(v.Landmarks, node)
	}
}

// landmarks returns the values that stand out in this window.
func (s *Synthesis) landmarks(w *proof.Window, variables []*Variable) (landmarks []landmark) {
	open := map[prober.Literal][]landmark{}
	for _, v := range variables {
		before, now, allInReach := &v.Steps[w.Time()-1], &v.Steps[w.Time()], v.steady(w.Time())
		for _, step := range []*Step{before, now} {
			// Early on, an action needs whatever value is the only one in reach, and the initial one for longest.
			many := len(slices.DeleteFunc(w.Locals(step.Literals), w.IsFalse)) >= minValues
			for node, atom := range step.Literals {
				if l := w.Local(atom); many && w.IsOpen(l) && (allInReach || !v.Steps[0].Has(node)) {
					open[l] = append(open[l], landmark{v, node})
				}
			}
		}
		// A goal fixes a value where there was a choice just before.
		if goal := slices.IndexFunc(now.Literals, w.Implies); goal >= 0 && len(before.Nodes()) > 1 {
			landmarks = append(landmarks, landmark{v, goal})
		}
	}
	root, floor := w.Mark(), s.prover.WorkLeft()-workPerSurvey
	for _, action := range s.actions(w) {
		if len(open) == 0 || s.prover.WorkLeft() < floor || !s.prover.HasWorkToSpare() {
			break
		}
		// A value that is chosen needs only the one before it.
		if open[action] != nil {
			continue
		}
		w.Under(func() {
			for _, l := range w.Since(root + 1) {
				for _, needed := range open[l] {
					if !slices.Contains(landmarks, needed) {
						landmarks = append(landmarks, needed)
					}
				}
			}
		}, action)
	}
	counts := map[*Variable]int{}
	for _, found := range landmarks {
		counts[found.variable]++
	}
	return slices.DeleteFunc(landmarks, func(l landmark) bool { return counts[l.variable] > l.variable.landmarkLimit() })
}

// actions returns the open atoms that are chosen at this time point, or set from outside as query(t) is.
func (s *Synthesis) actions(w *proof.Window) (actions []prober.Literal) {
	for _, mark := range s.prover.RulesAt(w.Time()) {
		if rule := s.prover.Rule(mark); rule.Choice || len(rule.Head) > 1 {
			actions = append(actions, w.Locals(rule.Head)...)
		}
	}
	actions = append(actions, w.Externals()...)
	slices.Sort(actions)
	return slices.DeleteFunc(slices.Compact(actions), func(l prober.Literal) bool { return !w.IsOpen(l) })
}

// steady reports that a variable has the same nodes at a time point as at the one before.
func (v *Variable) steady(time int) bool {
	return time > v.born && slices.Equal(v.Steps[time].Nodes(), v.Steps[time-1].Nodes())
}

// Distances returns how many edges lie between each node and a landmark, whichever
// way they run. Nodes that none lead to count as one more than the farthest.
func (v *Variable) Distances(landmark int) []int {
	neighbours := make([][]int, len(v.Edges))
	for from, edges := range v.Edges {
		for _, to := range edges {
			neighbours[from], neighbours[to] = append(neighbours[from], to), append(neighbours[to], from)
		}
	}
	distances := slices.Repeat([]int{-1}, len(v.Edges))
	distances[landmark] = 0
	farthest := 0
	for queue := []int{landmark}; len(queue) > 0; queue = queue[1:] {
		farthest = distances[queue[0]]
		for _, next := range neighbours[queue[0]] {
			if distances[next] < 0 {
				distances[next], queue = farthest+1, append(queue, next)
			}
		}
	}
	for node := range distances {
		if distances[node] < 0 {
			distances[node] = farthest + 1
		}
	}
	return distances
}
