package redundant

import "github.com/delingo/delingo/internal/solver/cnf"

// encodeCounts says, of goals that are achieved one at a time, that no more are left than steps are.
func (r *Clauses) encodeCounts(s *cnf.Step) {
	for _, goals := range r.study.SerialGoals() {
		met := func(time int) []literal {
			literals, wanted := goals.At(time)
			for i, atom := range literals {
				if literals[i] = cnf.False; atom != 0 {
					literals[i] = s.SolverLiteral(atom)
				}
				literals[i] = cnf.NegateIf(literals[i], !wanted[i])
			}
			return literals
		}
		atEnd := met(s.Horizon)
		count, allMet := len(atEnd), s.And(append(atEnd, s.Current)...)
		r.statistics.Counted += count
		for left := 1; left < count && left <= s.Horizon; left++ {
			s.AtLeast(allMet, count-left, met(s.Horizon-left))
		}
	}
}
