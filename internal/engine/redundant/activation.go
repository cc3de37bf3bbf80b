package redundant

import "github.com/delingo/delingo/internal/solver/cnf"

// An activation literal is true for as long as it is renewed at each step,
// and false for good afterwards. It lets clauses be withdrawn without an
// external atom of their own, which could not be made in Init.
type activation struct {
	valid literal
	// later says that one of the steps after the last renewal is the current one, and has renewed it.
	later literal
}

// newActivation returns an activation literal that is yet to be renewed for this step.
func newActivation(s *cnf.Step) *activation {
	if !s.Growing() {
		return &activation{valid: cnf.True}
	}
	valid := s.Fresh()
	return &activation{valid, valid}
}

func (l *activation) renew(s *cnf.Step) {
	if s.Growing() {
		later := s.Fresh()
		s.Equate(l.later, -s.And(-s.Current, -later))
		s.Add(-s.Current, -later)
		l.later = later
	}
}

// end is called in place of renew. A nil one has ended already.
func (l *activation) end(s *cnf.Step) {
	if l != nil && s.Growing() {
		s.Add(-l.later)
	}
}
