package clasp

// proxies make clasp's cores small. It finds a core by making the assumptions again, one by
// one. If one is false before its turn, it returns all up to that; only a conflict is traced
// to its causes. So each assumption has a proxy, which implies it only once two more variables
// are true, and the last assumption makes those true. With two, no clause can make that one false.
type proxies struct {
	last, first, second Literal
	of, assumed         map[Literal]Literal
}

// indirect returns what to assume in place of some literals.
func (s *Solver) indirect(assumptions []Literal) []Literal {
	p := &s.proxies
	if len(assumptions) == 0 {
		return nil
	}
	if p.of == nil {
		*p = proxies{s.Variable(), s.Variable(), s.Variable(), map[Literal]Literal{}, map[Literal]Literal{}}
		s.Add(-p.last, p.first)
		s.Add(-p.last, p.second)
	}
	indirect := make([]Literal, len(assumptions), len(assumptions)+1)
	for i, literal := range assumptions {
		if indirect[i] = p.of[literal]; indirect[i] == 0 {
			indirect[i] = s.Variable()
			p.of[literal], p.assumed[indirect[i]] = indirect[i], literal
			s.Add(-p.first, -p.second, -indirect[i], literal)
		}
	}
	return append(indirect, p.last)
}

// direct returns the literals that a core's proxies stand for.
func (s *Solver) direct(core []Literal) (literals []Literal) {
	for _, proxy := range core {
		if proxy != s.proxies.last {
			literals = append(literals, s.proxies.assumed[proxy])
		}
	}
	return literals
}
