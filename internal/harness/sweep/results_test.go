package sweep

import (
	"bytes"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// The file was written when the format had version 1, and must never be written again.
const version1 = "testdata/version1.jsonl"

func readFixture(t testing.TB) []byte {
	data, err := os.ReadFile(version1)
	require.NoError(t, err)
	return data
}

func TestVersion1StaysReadable(t *testing.T) {
	results, err := ReadResults(version1)
	require.NoError(t, err)
	assert.Equal(t, "4 sat, 2 timeout, 2 error", results.Tally())
	assert.Equal(t, "telingo", results.Baseline)
	first := results.Records[0]
	assert.Equal(t, Key{Case{"fixed", "small", "phi2", "12"}, "propagator", 1}, first.Key)
	assert.Equal(t, "sat with model count 24", first.Answer())
	assert.Equal(t, "5.8.3", first.Setup.Clingo)
	for _, value := range []float64{first.Time, first.CPU, float64(first.Memory), first.Statistics[Conflicts], first.Statistics[States]} {
		assert.Positive(t, value)
	}
}

func TestEveryPrefixKeepsItsWholeLines(t *testing.T) {
	data := readFixture(t)
	whole, err := ReadResults(version1)
	require.NoError(t, err)
	path := filepath.Join(t.TempDir(), "results")
	for size := 0; size < len(data); size += 1 + min(size/4, 150) {
		require.NoError(t, os.WriteFile(path, data[:size], 0o666))
		s, err := openStore(path, whole.Header, false)
		require.NoError(t, err, size)
		require.Len(t, s.Records, max(0, bytes.Count(data[:size], []byte("\n"))-1))
		for _, record := range whole.Records[len(s.Records):] {
			require.NoError(t, s.add(record))
		}
		s.close()
		resumed, err := ReadResults(path)
		require.NoError(t, err)
		require.Equal(t, whole, resumed)
	}
}

func TestDamagedResultsAreRefusedWithTheirLine(t *testing.T) {
	text := string(readFixture(t))
	lines := strings.SplitAfter(text, "\n")
	for damaged, expected := range map[string]string{
		"a :- b.\n": "r: error: this is not a file of results",
		strings.Replace(text, `"version":1`, `"version":2`, 1):         "r:1:1: error: these results have format version 2",
		strings.Replace(text, `"runs":8`, `"runs":9`, 1):               "r:1:1: error: the header is damaged",
		strings.Replace(text, `"verdict":"sat"`, `"verdict":"yes"`, 1): "r:2:1: error: unknown verdict",
		strings.Replace(text, `"seed":1`, `"seed":7`, 1):               "r:2:1: error: this record is not of a run",
		lines[0] + lines[1][:50] + "\n" + lines[2]:                     "r:2:1: error: this record is damaged",
		strings.Replace(text, `"time":`, `"other":`, 1):                "r:2:1: error: this record has no time",
		strings.Replace(text, `"name":"slow"`, `"name":"x"`, 1):        "r:1:1: error: the header is damaged",
		lines[0] + lines[1] + lines[1]:                                 "r:3:1: error: this is a second record",
	} {
		_, _, err := decodeResults("r", strings.NewReader(damaged))
		assert.ErrorContains(t, err, expected)
	}
}
