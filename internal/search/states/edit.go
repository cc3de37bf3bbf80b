package states

import (
	"slices"

	"github.com/delingo/delingo/internal/search/transition"
)

// editor shortens a plan by small changes to its guesses. Each of its passes goes through the time points once.
type editor struct {
	*task
	plan Plan
	// The current pass has come to a time point. state is the one before that.
	pass, time int
	state      transition.State
	// serial counts the latest time points in a row that no later guess could join.
	serial int
}

// A pass may change the plan from the current time point on. It reports that this time point deserves another look.
var passes = []func(*editor) (again bool){(*editor).leaveOut, (*editor).hurry, (*editor).moveForward, (*editor).leaveOut}

// advance does a little work, and reports whether there was any left.
func (e *editor) advance() bool {
	switch {
	case e.pass == len(passes):
		return false
	case e.time == 0:
		e.state, _, _ = e.after(e.NewState(), 0, e.plan[0])
		e.time++
	case e.time >= e.plan.Horizon():
		e.pass, e.time = e.pass+1, 0
	case !passes[e.pass](e):
		e.state, _, _ = e.after(e.state, e.time, e.plan[e.time])
		e.time++
	}
	return true
}

// after returns the state that some guesses lead to. ends says that the plan can end there, and continues that it can go on.
func (e *editor) after(from transition.State, time int, guesses []int32) (to transition.State, continues, ends bool) {
	e.stepper(time).Apply(from, guesses, func(next *transition.Successor) bool {
		if ends = ends || next.Ends && time >= e.earliest; next.Continues {
			to, continues = transition.State{Fluents: slices.Clone(next.Fluents), Monitors: slices.Clone(next.Monitors)}, true
		}
		return true
	})
	e.work += 50
	return to, continues, ends
}

// adopt replaces the plan from the current time point on, if some steps come to an end. If lenient, it skips those that are impossible.
func (e *editor) adopt(steps Plan, lenient bool) bool {
	state, taken := e.state, slices.Clone(e.plan[:e.time])
	for _, guesses := range steps {
		next, continues, ends := e.after(state, len(taken), guesses)
		if continues || ends {
			state, taken = next, append(taken, guesses)
		} else if !lenient {
			break
		}
		if ends {
			e.plan = taken
			return true
		}
	}
	return false
}

func without(guesses []int32, guess int32) []int32 {
	return slices.DeleteFunc(slices.Clone(guesses), func(other int32) bool { return other == guess })
}

// hurry drops the next few actions of one agent, such as a robot that walks to and fro, and lets its later ones move up.
// The actions of an agent are the guesses that exclude each other.
func (e *editor) hurry() bool {
	rest := e.plan[e.time:]
	for _, guess := range rest[0] {
		isOwn := func(other int32) bool { return other == guess || e.step.Excludes(guess, other) }
		own, others := make(Plan, len(rest)), make(Plan, len(rest))
		for i, guesses := range rest {
			for _, each := range guesses {
				if isOwn(each) {
					own[i] = append(own[i], each)
				} else {
					others[i] = append(others[i], each)
				}
			}
		}
		for _, dropped := range []int{1, 2, 4, 8} {
			steps := slices.Clone(others)
			for i := 0; i+dropped < len(steps); i++ {
				steps[i] = slices.Concat(steps[i], own[i+dropped])
			}
			if e.adopt(steps, false) {
				return true
			}
		}
	}
	return false
}

// moveForward takes a later guess into the current step, so that robots work side by side and not in turn.
func (e *editor) moveForward() bool {
	// Each failure costs the rest of the plan, and most programs allow one action at a time.
	const maxFailures, maxSerial = 3, 8
	tried, failures := slices.Clone(e.plan[e.time]), 0
	for time := e.time + 1; time < len(e.plan) && e.serial < maxSerial; time++ {
		for _, guess := range e.plan[time] {
			if failures == maxFailures || slices.Contains(tried, guess) {
				continue
			}
			joined := append(slices.Clone(e.plan[e.time]), guess)
			if tried = append(tried, guess); !e.continuesWith(joined) {
				continue
			}
			steps := slices.Clone(e.plan[e.time:])
			steps[0], steps[time-e.time], e.serial = joined, without(e.plan[time], guess), 0
			if e.adopt(steps, false) {
				return true
			}
			failures++
		}
	}
	if len(e.plan[e.time]) < 2 {
		e.serial++
	}
	return false
}

func (e *editor) continuesWith(guesses []int32) bool {
	_, continues, _ := e.after(e.state, e.time, guesses)
	return continues
}

// leaveOut tries to do without a step, and without all that then becomes impossible.
func (e *editor) leaveOut() bool { return e.adopt(e.plan[e.time+1:], true) }
