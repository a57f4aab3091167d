package sheet

import (
	"fmt"
	"strings"
	"testing"

	"golang.org/x/text/encoding/charmap"
)

const plants = "plant;state;cost\nSão Paulo;TECO CNF;1,5\nLyon;CLSD NCMP;2\nGraz;TECO;2,00\n"

func TestWhereChoosesRows(t *testing.T) {
	for where, want := range map[string]string{
		"plant=sao paulo":        "2",
		"Plant=Lyon&plant=Graz":  "3 4",
		"plant!=Lyon":            "2 4",
		"state~teco&plant!=Graz": "2",
		"state!~NCMP":            "2 4",
		"cost=2":                 "3 4",
		"plant=Oslo":             "t: none of the 3 rows has plant=Oslo",
		"site=Lyon":              `t: --where site=Lyon: there is no column "site" among plant, state, cost`,
	} {
		var options Options
		for text := range strings.SplitSeq(where, "&") {
			filter, err := ParseFilter(text)
			if err != nil || filter.String() != text {
				t.Fatalf("%s: got %v, %v", text, filter, err)
			}
			options.Where = append(options.Where, filter)
		}
		table, err := Read("t", []byte(plants), options)
		got := fmt.Sprint(err)
		if err == nil {
			got = ""
			for row := range table.Len() {
				got = strings.TrimSpace(fmt.Sprint(got, " ", table.Line(row)))
			}
		}
		if got != want {
			t.Errorf("%s: got %s, want %s", where, got, want)
		}
	}
}

var costRole = Role{Column: Column{Name: "cost"}, Content: Amounts, Weights: map[string]int{"cost": 6}, Decisive: true}

// readCosts reads a table's costs, and returns its survey.
func readCosts(t *testing.T, data string, options Options) (survey Survey, err error) {
	t.Helper()
	options.Observe = func(s Survey) { survey = s }
	table, err := Read("t", []byte(data), options, costRole.Column, Column{Name: "other"})
	if err != nil {
		return survey, err
	}
	r := NewReader(table, costRole)
	costs := r.NumbersIn(r.Require(costRole, ""))
	r.EachRow(func(row int) error {
		_, err := costs.At(row)
		return err
	})
	return survey, r.Finish()
}

func TestRejectsCanBeMendedAndReadAgain(t *testing.T) {
	survey, err := readCosts(t, "name;Kosten\n=cmd();viel\nb;1,5\nc;-2\nd;\n", Options{SkipBad: true})
	want := "\ufeffname;Kosten;why rejected\n'=cmd();viel;\"line 2: Kosten: \"\"viel\"\" is not a number\"\n" +
		"d;;line 5: Kosten: the cell is blank, and needs a number\n"
	if got := string(survey.Rejects()); err != nil || got != want || survey.Taken() != 2 {
		t.Errorf("got %v and\n%s", err, got)
	}
	if mended, err := readCosts(t, strings.NewReplacer("viel;", "7;", "d;;", "d;8;").Replace(want), Options{}); err != nil || mended.Taken() != 2 {
		t.Errorf("mended: %v", err)
	}
}

func TestAColumnIsCheckedAgainstItsContentAndNeverIgnored(t *testing.T) {
	if survey, err := readCosts(t, "Kosten,Custo\nsee notes,5\n", Options{}); err != nil || survey.RoleOf[1] != "cost" {
		t.Errorf("got %q, %v", survey.RoleOf, err)
	}
	_, err := readCosts(t, "cost,b\n1,2\n", Options{Columns: map[string]string{"other": "b"}})
	if !strings.Contains(fmt.Sprint(err), "--column other=b has no use") {
		t.Errorf("got %v", err)
	}
}

func TestARowOfUnitsBelongsToTheHeader(t *testing.T) {
	table, err := Read("t", []byte("age,speed,note\nh,[mm/s],-\n410,2.5,ok\n"), Options{})
	if err != nil || table.Len() != 1 || table.Unit(0) != "h" || table.Unit(1) != "mm/s" || table.Unit(2) != "" {
		t.Errorf("got %+v, %v", table, err)
	}
}

func TestARememberedEncodingFindsItsOwnHeadings(t *testing.T) {
	data, _ := charmap.Windows1251.NewEncoder().String("насос,cost\nпервый,5\n")
	first, err := readCosts(t, data, Options{Encoding: "windows-1251"})
	if err != nil {
		t.Fatal(err)
	}
	others := Answers{Headings: []string{"a", "cost"}, Encoding: "shift_jis", SkipBad: true}
	for _, next := range []string{data, "насос,cost\nпервый,5\n"} {
		survey, err := readCosts(t, next, Options{Remembered: []Answers{others, first.Answers}})
		if err != nil || survey.Preview[0][0] != "первый" || survey.Answers.SkipBad {
			t.Errorf("got %+v, %v", survey, err)
		}
	}
}
