package importview

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"overhaul/model/sheet"
	"overhaul/ui/internal/report"
	"overhaul/ui/internal/workbench/dialog"
)

// row is one line of the screen: a heading, or an answer that the arrows change.
type row struct {
	key    string // holds from one reading to the next
	label  string
	value  string
	detail string
	help   string
	open   bool            // it needs an answer
	change func(steps int) // nil for a heading or a remark
}

const (
	skipKey = "bad rows"
	notUsed = "not used"
)

func codeKey(code sheet.Code) string       { return "code " + code.Text }
func filterKey(filter sheet.Filter) string { return "where " + filter.String() }

// step returns the choice that lies some steps from the present one, round and round.
func step[T comparable](choices []T, present T, steps int) T {
	at := slices.Index(choices, present)
	if at < 0 && steps < 0 {
		at = 0
	}
	return choices[((at+steps)%len(choices)+len(choices))%len(choices)]
}

// changing returns a row's action: it makes a change, which is then no guess, and reads the table again.
func (m *Model) changing(key string, change func(steps int)) func(int) {
	return func(steps int) {
		change(steps)
		delete(m.answers.guessed, key)
		m.reread()
	}
}

// rows returns the screen's lines. What is likeliest to need an answer comes first.
func (m *Model) rows() []row {
	if m.answers == nil {
		return nil
	}
	s := m.trial.survey
	if s == nil {
		return slices.Concat(m.filterRows(), m.fileRows())
	}
	codes, others := m.codeRows(*s), slices.Concat(m.leftOutRows(*s), m.columnRows(*s))
	needsCodes := slices.ContainsFunc(codes, func(r row) bool { return r.open || m.answers.offered[r.key] }) ||
		len(m.answers.Codes) > 0
	if needsCodes {
		return slices.Concat(codes, others, m.fileRows())
	}
	return slices.Concat(others, codes, m.fileRows())
}

func (m *Model) codeRows(s sheet.Survey) (rows []row) {
	for _, code := range s.Codes {
		r := row{key: codeKey(code), label: cmp.Or(code.Text, "(blank)"), detail: report.Count(code.Rows, "row")}
		heading := "What the rows are"
		if code.Column >= 0 {
			heading = "Codes in " + s.Headings[code.Column]
		} else {
			r.label = "Every row"
		}
		if rows == nil {
			rows = append(rows, row{label: heading})
		}
		meaning := code.Meaning
		given, ok := m.answers.Codes[code.Text]
		if ok && slices.Contains(s.Meanings, given) {
			meaning = given // the reading may not have caught up
		}
		r.value, r.open = cmp.Or(meaning, "?"), meaning == ""
		r.help = "One of " + strings.Join(s.Meanings, ", ") + "."
		if slices.Contains(s.Meanings, "CM") {
			r.help = "CM is the repair of a failure, and PM planned work. Skip leaves the rows out."
		}
		r.change = m.changing(r.key, func(steps int) { m.answers.Codes[code.Text] = step(s.Meanings, meaning, steps) })
		rows = append(rows, r)
	}
	return rows
}

func (m *Model) leftOutRows(s sheet.Survey) []row {
	rows := m.filterRows()
	if s.Bad == 0 {
		return rows
	}
	if rows == nil {
		rows = append(rows, row{label: "Rows"})
	}
	bad := row{key: skipKey, label: report.Count(s.Bad, "bad row"), value: "refuse table", open: !m.answers.SkipBad}
	bad.help = "Leave them out, or press s to save them, mend them and bring them in later."
	if m.answers.SkipBad {
		bad.value = "leave out"
	}
	bad.change = m.changing(skipKey, func(int) { m.answers.SkipBad = !m.answers.SkipBad })
	rows = append(rows, bad)
	for _, cause := range s.Causes {
		rows = append(rows, row{detail: cause.String()})
	}
	return rows
}

func (m *Model) filterRows() (rows []row) {
	for _, filter := range m.answers.filters {
		if rows == nil {
			rows = append(rows, row{label: "Rows"})
		}
		verb, chosen := " is ", "take only"
		if filter.Contains {
			verb = " has "
		}
		if filter.Not {
			chosen = "leave out"
		}
		r := row{key: filterKey(filter), label: filter.Heading + verb + filter.Value, value: "no matter"}
		if slices.Contains(m.answers.Where, filter) {
			r.value = chosen
		}
		r.help = "The same as --where " + sheet.CommandLine(filter.String()) + "."
		if m.answers.offered[r.key] {
			r.help = "This status marks work that was never carried out."
		}
		r.change = m.changing(r.key, func(int) { m.answers.toggleFilter(filter) })
		rows = append(rows, r)
	}
	return rows
}

func (m *Model) columnRows(s sheet.Survey) []row {
	rows := []row{{label: "Columns", detail: "First rows"}}
	for column, heading := range s.Headings {
		role, given := m.answers.roles[column]
		if !given {
			role = s.RoleOf[column]
		}
		r := row{key: "column " + strconv.Itoa(column), label: heading, value: cmp.Or(role, notUsed),
			help: "This column is not used."}
		cells := make([]string, len(s.Preview))
		for i, cellsOfRow := range s.Preview {
			cells[i] = cmp.Or(cellsOfRow[column], "–")
		}
		r.detail = strings.Join(cells, " · ")
		choices := []string{""}
		for _, choice := range m.trial.choices[column] {
			if choice.Name == role {
				r.help = fmt.Sprintf("%s: %s.", choice.Name, cmp.Or(choice.About, "as its heading says"))
			}
			if !m.answers.isGiven(choice.Name, column) {
				choices = append(choices, choice.Name)
			}
		}
		if column < len(m.answers.found) {
			r.change = m.changing(r.key, func(steps int) { m.answers.roles[column] = step(choices, role, steps) })
		}
		rows = append(rows, r)
	}
	return rows
}

func (m *Model) fileRows() []row {
	a := m.answers
	const fromFile = "as in file"
	choice := func(label, value, help string, change func(int)) row {
		return row{key: label, label: label, value: cmp.Or(value, fromFile), help: help,
			change: m.changing(label, change)}
	}
	typed := func(label, question string, answer *string) row {
		r := choice(label, *answer, question, nil)
		r.change = func(int) {
			dialog.Prompt(m.common, label, question, *answer, func(text string) error {
				*answer = strings.TrimSpace(text)
				a.forgetColumns()
				m.reread()
				return nil
			})
		}
		return r
	}
	orders := map[sheet.Order]string{sheet.DayFirst: "day first", sheet.MonthFirst: "month first"}
	hidden := map[bool]string{false: "read", true: "leave out"}
	rows := []row{
		{label: "File"},
		choice("Decimal mark", a.Decimal, "With the point, 1.234 is a little over one. With the comma, "+
			"it is over a thousand.",
			func(steps int) { a.Decimal = step([]string{"", "point", "comma"}, a.Decimal, steps) }),
		choice("Dates", orders[a.Dates], "With the day first, 03/04/2025 is in April.",
			func(steps int) { a.Dates = step([]sheet.Order{"", sheet.DayFirst, sheet.MonthFirst}, a.Dates, steps) }),
		choice("Hidden rows", hidden[a.Visible], "A workbook's hidden and filtered rows and columns.", func(int) {
			a.Visible = !a.Visible
			a.forgetColumns()
		}),
		typed("Sheet", "The name or the position of a workbook's sheet.", &a.Sheet),
		typed("Encoding", "The code page of a text file, such as windows-1251 or shift_jis.", &a.Encoding),
	}
	s := m.trial.survey
	if s != nil {
		asks := func(flag string) bool {
			return slices.ContainsFunc(s.Questions, func(q sheet.Question) bool {
				return slices.Contains(q.Flags,
					flag)
			})
		}
		rows[1].open, rows[2].open = asks("--decimal"), asks("--dates")
	}
	return rows
}

func (m *Model) askForFilter() {
	const question = "HEADING=VALUE takes those rows alone. Use != for not, ~ for contains, " +
		"and !~ for does not contain."
	dialog.Prompt(m.common, "Choose rows", question, "", func(text string) error {
		filter, err := sheet.ParseFilter(text)
		if err == nil {
			m.answers.addFilter(filter)
			m.cursor = filterKey(filter)
			m.reread()
		}
		return err
	})
}

func (m *Model) saveRejects() {
	rejects := m.trial.survey.Rejects()
	file := dialog.SaveFile{
		Title:    "Bad rows",
		Verb:     "save",
		Complete: func(name string) string { return strings.TrimSuffix(name, ".csv") + ".csv" },
		Write: func(name string) error {
			err := m.common.Library.Write(name, rejects)
			if err == nil {
				m.common.Notify("Saved " + name + ". Its last column says what is wrong with each row.")
			}
			return err
		},
	}
	file.Ask(m.common, m.stem()+"-rejects.csv")
}
