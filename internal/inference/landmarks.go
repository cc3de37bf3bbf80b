package inference

import "slices"

const (
	// Distances say little among fewer values than this.
	minValues = 8
	// MaxLandmarks is for one variable. Where more values are each needed by some action, none stands out.
	MaxLandmarks = 3
	// workPerSurvey is about a thousand actions.
	workPerSurvey = 2_000_000
)

// Landmark is a value that an action or a goal needs, such as the station to
// which a shelf must be brought. It is a guess: nothing is proved from it.
type Landmark struct {
	Variable *Variable
	name     valueName
}

// Landmarks returns the values that stand out in this window.
func (w *Window) Landmarks() (landmarks []Landmark) {
	open := map[int32][]Landmark{}
	for _, variable := range w.knowledge.Candidates {
		before, now := w.openValues(variable, w.time-1), variable.values[w.time]
		for _, values := range [][]Value{before, w.openValues(variable, w.time)} {
			for i := 0; len(values) >= minValues && i < len(values); i++ {
				l := w.local(values[i].Literal)
				open[l] = append(open[l], Landmark{variable, values[i].name})
			}
		}
		// A goal fixes a value where there was a choice just before.
		if goal := slices.IndexFunc(now, w.holds); goal >= 0 && len(now) >= minValues && len(before) > 1 {
			landmarks = append(landmarks, Landmark{variable, now[goal].name})
		}
	}
	root, floor := len(w.trail), *w.work-workPerSurvey
	for _, action := range w.actions() {
		if len(open) == 0 || *w.work < floor || !w.hasWorkToSpare() {
			break
		}
		w.under(func() {
			// The action comes first on the trail, and may be a value itself.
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
	for _, landmark := range landmarks {
		counts[landmark.Variable]++
	}
	return slices.DeleteFunc(landmarks, func(l Landmark) bool { return counts[l.Variable] > MaxLandmarks })
}

func (w *Window) holds(value Value) bool {
	l := w.local(value.Literal)
	return w.isTrue[l]
}

func (w *Window) openValues(variable *Variable, time int) []Value {
	return slices.DeleteFunc(slices.Clone(variable.values[time]), func(value Value) bool { return !w.isOpen(w.local(value.Literal)) })
}

// actions returns the open atoms that are chosen at this time point, or set from outside as query(t) is.
func (w *Window) actions() (actions []int32) {
	for _, rule := range w.knowledge.rulesAt[w.time] {
		if rule.Choice || len(rule.Head) > 1 {
			actions = append(actions, w.locals(rule.Head)...)
		}
	}
	for _, atom := range w.atoms {
		if w.knowledge.program.WasExternal(atom) {
			actions = append(actions, w.local(atom))
		}
	}
	slices.Sort(actions)
	return slices.DeleteFunc(slices.Compact(actions), func(l int32) bool { return !w.isOpen(l) })
}
