package timing

import "regexp"

var nameOrString = regexp.MustCompile(`"(?:[^"\\]|\\.)*"|` + word.String())

// OnlyInFormulas returns the names, and the strings with their quotes, that occur nowhere but in formulas.
func (a *Analysis) OnlyInFormulas() map[string]bool {
	a.mutex.Lock()
	defer a.mutex.Unlock()
	outlines, inside := a.outlines(), map[*outline]map[string]int{}
	only := map[string]bool{}
	for _, o := range outlines {
		for _, atom := range o.temporal {
			if inside[o] == nil {
				inside[o] = map[string]int{}
			}
			for _, name := range nameOrString.FindAllString(atom.String(), -1) {
				inside[o][name]++
				only[name] = true
			}
		}
	}
	for _, o := range outlines {
		for _, name := range nameOrString.FindAllString(o.text, -1) {
			if inside[o][name] > 0 {
				inside[o][name]--
			} else {
				delete(only, name)
			}
		}
	}
	return only
}
