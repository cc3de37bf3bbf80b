package ground

import "github.com/delingo/delingo/cgo/clingo"

// Supported returns, for each atom that one of the sources helps to derive
// through positive bodies, such a source. It reads the rules from a mark on.
func (p *Program) Supported(from Mark, sources map[clingo.Literal]bool) map[clingo.Literal]clingo.Literal {
	supported := map[clingo.Literal]clingo.Literal{}
	for grown := len(sources) > 0; grown; {
		before := len(supported)
		for rule := range p.Rules(from) {
			if len(rule.Head) == 0 {
				continue
			}
			for _, literal := range rule.Body {
				source := supported[literal]
				if sources[literal] {
					source = literal
				}
				for i := 0; source != 0 && i < len(rule.Head); i++ {
					supported[rule.Head[i]] = source
				}
			}
		}
		grown = len(supported) > before
	}
	return supported
}
