package export

import (
	"bytes"
	"encoding/json"
	"testing"

	"overhaul/ui/internal/plot"
	"overhaul/ui/internal/report"
)

func TestCSVFlattensRowsAndKeepsTextInert(t *testing.T) {
	const result = `{"n":2,"list":[1],"rows":[{"a":"=1+1","n":-1.5,"deep":[{"x":1}]},{"a":"-Inf","b":{"c":[true,null]}},{"a":"-2"}],"now":{"cost":3}}`
	for rows, want := range map[string]string{
		"rows": "a,n,b.c.1,b.c.2,result.n,now.cost\n'=1+1,-1.5,,,2,3\n'-Inf,,true,,2,3\n-2,,,,2,3\n",
		"":     "n,list.1,now.cost\n2,1,3\n",
	} {
		var out bytes.Buffer
		if err := (CSV{}).Write(t.Context(), &out, &report.Report{Rows: rows, Result: report.Encoded(json.RawMessage(result))}, plot.Look{}); err != nil || out.String() != want {
			t.Errorf("%v:\n%s", err, &out)
		}
	}
}

func TestCSVKeepsANamesSpelling(t *testing.T) {
	for text, want := range map[string]string{"پمپ\u200cها": "پمپ\u200cها", "a\u202eb": "ab", "\u200d=1": "'\u200d=1"} {
		if got := safeCell(text); got != want {
			t.Errorf("%q became %q", text, got)
		}
	}
}

func TestCSVForExcel(t *testing.T) {
	r := &report.Report{Result: report.Encoded(json.RawMessage(`{"name":"v1.2; é","cost":1.5,"small":2.5e-7}`))}
	for dialect, want := range map[CSV]string{
		{BOM: true}:            "\xef\xbb\xbfname,cost,small\nv1.2; é,1.5,2.5e-7\n",
		{Separator: Semicolon}: "name;cost;small\n\"v1.2; é\";1,5;2,5e-7\n",
		{Separator: Tab}:       "name\tcost\tsmall\nv1.2; é\t1.5\t2.5e-7\n",
	} {
		var out bytes.Buffer
		err := dialect.Write(t.Context(), &out, r, plot.Look{})
		if err != nil || out.String() != want {
			t.Errorf("%+v gives %q, %v", dialect, &out, err)
		}
	}
}
