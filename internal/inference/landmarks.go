package inference

import "slices"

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

// findLandmarks looks at a few of the new time points. At the first an action
// may not be possible yet, and at the last no longer.
func (s *Study) findLandmarks(time int) {
	first := s.studied
	sample := []int{(first + s.horizon) / 2, (first + 3*s.horizon) / 4, s.horizon}
	if s.options.NoLandmarks || time != s.proved-1 || time < max(first, trialSteps+1) || !slices.Contains(sample, time) {
		return
	}
	variables := slices.DeleteFunc(s.Variables(), func(v *Variable) bool { return len(v.Steps) <= time || len(v.values) <= minValues })
	if len(variables) == 0 || first == s.horizon && s.settled(time) {
		return
	}
	if w := s.Window(time); w != nil {
		for _, found := range w.landmarks(variables) {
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
func (w *Window) landmarks(variables []*Variable) (landmarks []landmark) {
	open := map[int32][]landmark{}
	for _, v := range variables {
		before, now, allInReach := &v.Steps[w.time-1], &v.Steps[w.time], v.steady(w.time)
		for _, step := range []*Step{before, now} {
			// Early on, an action needs whatever value is the only one in reach, and the initial one for longest.
			many := len(slices.DeleteFunc(w.locals(step.Literals), w.isFalse)) >= minValues
			for node, atom := range step.Literals {
				if l := w.local(atom); many && w.isOpen(l) && (allInReach || !v.Steps[0].Has(node)) {
					open[l] = append(open[l], landmark{v, node})
				}
			}
		}
		// A goal fixes a value where there was a choice just before.
		if goal := slices.IndexFunc(now.Literals, w.holds); goal >= 0 && len(before.Nodes()) > 1 {
			landmarks = append(landmarks, landmark{v, goal})
		}
	}
	root, floor := len(w.trail), *w.work-workPerSurvey
	for _, action := range w.actions() {
		if len(open) == 0 || *w.work < floor || !w.hasWorkToSpare() {
			break
		}
		// A value that is chosen needs only the one before it.
		if open[action] != nil {
			continue
		}
		w.under(func() {
			for _, l := range w.trail[root+1:] {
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

func (w *Window) holds(atom literal) bool {
	l := w.local(atom)
	return w.isTrue[l]
}

// actions returns the open atoms that are chosen at this time point, or set from outside as query(t) is.
func (w *Window) actions() (actions []int32) {
	for _, mark := range w.knowledge.rulesAt[w.time] {
		if rule := w.knowledge.program.At(mark); rule.Choice || len(rule.Head) > 1 {
			actions = append(actions, w.locals(rule.Head)...)
		}
	}
	actions = append(actions, w.externals()...)
	slices.Sort(actions)
	return slices.DeleteFunc(slices.Compact(actions), func(l int32) bool { return !w.isOpen(l) })
}
