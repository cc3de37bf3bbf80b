package program

import (
	"slices"
	"strings"
)

// Mentions reports whether a name or a string occurs anywhere but in formulas.
func (p *Program) Mentions(name string) bool {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	count := func(text string) int {
		if strings.HasPrefix(name, `"`) {
			return strings.Count(text, name)
		}
		return mentions(text, name)
	}
	return slices.ContainsFunc(p.outlines(), func(o *outline) bool {
		outside := count(o.text)
		for i := 0; outside > 0 && i < len(o.temporal); i++ {
			outside -= count(o.temporal[i].String())
		}
		return outside > 0
	})
}
