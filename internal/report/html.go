package report

import (
	"bytes"
	_ "embed"
	"html/template"
)

//go:embed page.html
var pageTemplate string

// html is one file with no script, which loads nothing else.
func (r *Report) html() ([]byte, error) {
	page, err := template.New("page").Parse(pageTemplate)
	if err != nil {
		return nil, err
	}
	var out bytes.Buffer
	err = page.Execute(&out, map[string]any{
		"Report": r, "Cactus": r.cactusPlots(), "Horizons": r.horizonPlots(),
	})
	return out.Bytes(), err
}
