package diagram

// Projection returns a function that quantifies some variables of a BDD
// existentially. It remembers its results, so keep it for many diagrams.
func (s *Store) Projection(quantified func(variable int) bool) func(Ref) Ref {
	done := map[Ref]Ref{False: False, True: True}
	var project func(Ref) Ref
	project = func(f Ref) Ref {
		result, ok := done[f]
		if ok || s.Err() != nil {
			return result
		}
		variable, low, high := s.Branches(f)
		if quantified(variable) {
			result = s.Or(project(low), project(high))
		} else {
			result = s.If(s.Variable(variable), project(high), project(low))
		}
		done[f] = result
		return result
	}
	return project
}

// Complete returns values that agree with those given, if any are, and satisfy a BDD whatever
// the other variables are, or else nil. It makes a variable true only if it must.
func (s *Store) Complete(f Ref, given func(variable int) (value, fixed bool)) map[int]bool {
	values, failed := map[int]bool{}, map[Ref]bool{False: true}
	var satisfy func(Ref) bool
	satisfy = func(f Ref) bool {
		if f == True || failed[f] {
			return f == True
		}
		variable, low, high := s.Branches(f)
		var value, fixed bool
		if given != nil {
			value, fixed = given(variable)
		}
		switch {
		case !value && satisfy(low):
			values[variable] = false
		case (value || !fixed) && satisfy(high):
			values[variable] = true
		default:
			failed[f] = true
		}
		return !failed[f]
	}
	if !satisfy(f) {
		return nil
	}
	return values
}
