package polyfit

import (
	"context"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func spreadsheets() map[string]string {
	return map[string]string{
		"semicolons and a mark": "\ufeffn;y\r\n1;-2\r\n3;4",
		"tabs":                  "n\ty\n1\t-2\n3\t4\n",
		"UTF-16":                "\xff\xfen\x00,\x00y\x00\n\x001\x00,\x00-\x002\x00\n\x003\x00,\x004\x00",
		"titles and empty rows": "Sizes, by \"n\";;\ny\n;;\nn;y;\n\n1;-2;\n;;\n3;4;\n",
		"a separator line":      "sep=;\nn;y\n1;-2\n3;4\n",
		"quotes and blanks":     ", \"n\" , y\n,\"1\", −2\n, +3 ,4.00\n",
		"decimal commas":        "y;n\n-2,0;1,0\n4,0;3,0\n",
	}
}

func TestSpreadsheetsGiveTheSameSamples(t *testing.T) {
	want, err := read("n,y\n1,-2\n3,4\n")
	require.NoError(t, err)
	require.Equal(t, "-2", want.Rows[0][1].String())
	for name, text := range spreadsheets() {
		got, err := read(text)
		require.NoError(t, err, name)
		assert.Equal(t, want, got, name)
	}
}

func TestBadTablesNameThePlace(t *testing.T) {
	for text, want := range map[string]string{
		"":                     `t.csv:1:1: no header has a column named "y"`,
		"n,y\n":                "t.csv:2:1: there are no samples",
		"n,y,n\n1,2,3":         "t.csv:1:5: row 1, column 3 (n): another column has this name",
		"title\nn,y\n\nx,1":    `t.csv:4:1: row 4, column 1 (n): "x" is not an integer`,
		"n;y\n1;1.000":         `t.csv:2:3: row 2, column 2 (y): "1.000" is not an integer`,
		"n,y\n1,1e3":           `row 2, column 2 (y): "1e3" is not an integer`,
		"n,y\n1,1_0":           `row 2, column 2 (y): "1_0" is not an integer`,
		"n,y\n1":               "row 2, column 2 (y): the cell is empty",
		"n,y\n1,2,345":         `t.csv:2:5: row 2, column 3: "345" has no name above it`,
		"n,y\n1,\"2\n3,4\n5,6": "row 2, column 2 (y)",
	} {
		_, err := read(text)
		assert.ErrorContains(t, err, want)
	}
}

func FuzzSamples(f *testing.F) {
	for _, text := range spreadsheets() {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		s, err := read(text)
		if err != nil {
			require.ErrorContains(t, err, "t.csv")
			return
		}
		ctx, cancel := context.WithTimeout(t.Context(), 50*time.Millisecond)
		defer cancel()
		_, err = Fit(ctx, s, Limits{Degree: 3, Terms: 3, Coefficient: 9})
		require.NoError(t, err)
	})
}
