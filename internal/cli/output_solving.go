package cli

import "time"

const (
	// linesAfterWarning leaves a warning on the screen, together with the summary.
	linesAfterWarning = 5
	firstPause        = time.Second
)

// solvingLines holds back the lines "Solving..." that would push a warning out of sight.
// They are printed if a model follows, as pipes may count them. Meanwhile one goes out
// after ever longer pauses, which is also how we notice that the reader has gone.
type solvingLines struct {
	printed, held int
	pause         time.Duration
	due           time.Time
}

// begin returns how many lines to print for a new horizon.
func (s *solvingLines) begin(afterWarning bool) int {
	if !afterWarning {
		return 1
	}
	if s.printed >= linesAfterWarning && time.Now().Before(s.due) {
		s.held++
		return 0
	}
	if s.printed++; s.printed >= linesAfterWarning {
		s.pause = max(firstPause, 2*s.pause)
		s.due = time.Now().Add(s.pause)
	}
	return 1
}

// release returns how many lines to print before a model.
func (s *solvingLines) release() (held int) {
	held, *s = s.held, solvingLines{}
	return held
}
