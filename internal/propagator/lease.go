package propagator

// A lease is a literal that is true for as long as it is renewed at each step,
// and false for good afterwards. It lets clauses be withdrawn without an
// external atom of their own, which could not be made in Init.
type lease struct {
	valid literal
	// later says that one of the steps after the last renewal is the current one, and has renewed it.
	later literal
}

// newLease returns a lease that is yet to be renewed for this step.
func newLease(s *setup) *lease {
	if !s.growing() {
		return &lease{valid: alwaysTrue}
	}
	valid := s.fresh()
	return &lease{valid, valid}
}

func (l *lease) renew(s *setup) {
	if s.growing() {
		later := s.fresh()
		s.equate(l.later, -s.and(-s.step, -later))
		s.add(-s.step, -later)
		l.later = later
	}
}

// end is called in place of renew. A nil lease has ended already.
func (l *lease) end(s *setup) {
	if l != nil && s.growing() {
		s.add(-l.later)
	}
}
