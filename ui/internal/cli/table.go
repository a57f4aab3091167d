package cli

import (
	"cmp"
	"errors"
	"strings"

	"github.com/spf13/cobra"

	"overhaul/model/sheet"
	"overhaul/ui/internal/answers"
	"overhaul/ui/internal/library"
)

const aTable = "one TABLE: a CSV, TSV or XLSX file, or - for standard input"

// tableSource holds the flags that say how a table is read.
type tableSource struct {
	columns, codes, where           []string
	sheet, decimal, dates, encoding string
	rejects                         string
	visible, skipBad                bool
	remember, fresh                 bool
}

// flags adds the flags of a table whose answers are remembered on request.
func (t *tableSource) flags(c *cobra.Command) {
	t.readingFlags(c)
	c.Flags().BoolVar(&t.remember, "remember", false, "keep these answers for the next table with the same headings")
}

func (t *tableSource) readingFlags(c *cobra.Command) {
	f := c.Flags()
	f.Var((*repeated)(&t.columns), "column", "say which column is which, as `NAME=HEADING`, "+
		"or by position or letter; may be repeated")
	f.Var((*repeated)(&t.where), "where", "take only the rows where `HEADING=VALUE`; also != for not, "+
		"~ for contains, and !~; may be repeated")
	f.BoolVar(&t.skipBad, "skip-bad", false, "take the good rows, and name and count the rest")
	f.StringVar(&t.rejects, "rejects", "", "write the bad rows to `FILE`, to be mended")
	f.StringVar(&t.sheet, "sheet", "", "read this `SHEET` of a workbook, by name or position")
	f.BoolVar(&t.visible, "visible", false, "leave out a workbook's hidden and filtered rows and columns")
	f.StringVar(&t.encoding, "encoding", "", "the table's `ENCODING`, such as windows-1251 or shift_jis, "+
		"if it is not Unicode or Western")
	f.StringVar(&t.decimal, "decimal", "", "the table's decimal `MARK`, where 1.234 is ambiguous: point or comma")
	f.StringVar(&t.dates, "dates", "", "the `ORDER` of the table's dates, where 03/04/2025 is ambiguous: dmy or mdy")
	f.BoolVar(&t.fresh, "fresh", false, "do without the answers that are remembered for the table's headings")
}

// codeFlag adds --as, for a table with a column of codes.
func (t *tableSource) codeFlag(c *cobra.Command, meanings string) {
	c.Flags().Var((*repeated)(&t.codes), "as", "read one of the table's own codes, as `CODE=MEANING`: "+
		meanings+", or skip; may be repeated")
}

func (t tableSource) options() (sheet.Options, error) {
	options := sheet.Options{
		Sheet:    t.sheet,
		Encoding: t.encoding,
		Visible:  t.visible,
		SkipBad:  t.skipBad,
		Columns:  map[string]string{},
		Codes:    map[string]string{},
	}
	for _, column := range t.columns {
		name, heading, ok := strings.Cut(column, "=")
		if !ok {
			return options, usagef("--column takes NAME=HEADING; found %q", column)
		}
		options.Columns[strings.TrimSpace(name)] = strings.TrimSpace(heading)
	}
	for _, pair := range t.codes {
		at := strings.LastIndexByte(pair, '=')
		if at < 0 {
			return options, usagef("--as takes CODE=MEANING; found %q", pair)
		}
		options.Codes[strings.TrimSpace(pair[:at])] = strings.TrimSpace(pair[at+1:])
	}
	for _, text := range t.where {
		filter, err := sheet.ParseFilter(text)
		if err != nil {
			return options, usagef("--where: %w", err)
		}
		options.Where = append(options.Where, filter)
	}
	switch strings.ToLower(t.decimal) {
	case "":
	case "point", "dot", ".":
		options.Decimal = sheet.Point
	case "comma", ",":
		options.Decimal = sheet.Comma
	default:
		return options, usagef("--decimal takes point or comma; found %q", t.decimal)
	}
	switch order := sheet.Order(strings.ToLower(t.dates)); order {
	case "", sheet.DayFirst, sheet.MonthFirst:
		options.Dates = order
	default:
		return options, usagef("--dates takes dmy or mdy; found %q", t.dates)
	}
	return options, nil
}

// tableReader does a command's work on a table.
type tableReader func(name string, data []byte, options sheet.Options) error

// read hands a TABLE to its reader, under the flags and the user's remembered answers.
func (t tableSource) read(a *app, purpose answers.Purpose, name string, reader tableReader) error {
	store := a.answers()
	if t.remember && !store.Keeps() {
		return errors.New("--remember: there is no folder here to keep answers in")
	}
	survey, err := t.readWith(a, name, func() ([]sheet.Answers, error) { return store.For(purpose) }, reader)
	if err == nil && t.remember && survey != nil {
		err = store.Remember(answers.Entry{Purpose: purpose, Answers: survey.Answers})
	}
	return err
}

// readWith is read for answers that are kept elsewhere. It writes the rejects whether or not the table is refused.
func (t tableSource) readWith(a *app, name string, remembered func() ([]sheet.Answers, error), reader tableReader) (survey *sheet.Survey, err error) {
	options, err := t.options()
	if err == nil && !t.fresh {
		options.Remembered, err = remembered()
	}
	if err != nil {
		return nil, err
	}
	name, data, err := a.input(name)
	if err != nil {
		return nil, err
	}
	if t.rejects != "" && a.hasRead(t.rejects) {
		return nil, usagef("--rejects would replace %s, which is an input", t.rejects)
	}
	options.Observe = func(s sheet.Survey) { survey = &s }
	err = reader(name, data, options)
	if t.rejects != "" && survey != nil {
		err = cmp.Or(a.Library.Write(t.rejects, survey.Rejects()), err)
	}
	return survey, err
}

// answers returns the user's remembered answers. A visitor has none.
func (a *app) answers() answers.Store {
	if a.visiting() {
		return answers.Store{}
	}
	return answers.Local(a.Getenv)
}

// refuse writes all that is wrong with a table, and then the command to run.
func (a *app) refuse(err error, refusal *sheet.Refusal) {
	for line := range strings.Lines("overhaul: " + err.Error()) {
		a.tell("%s", strings.TrimSuffix(line, "\n"))
	}
	flags := refusal.Flags()
	if flags == nil {
		return
	}
	args := a.args
	if len(args) > 1 && args[len(args)-2] == "--" { // after which a flag would be taken for a file
		args = append(append(args[:len(args)-2:len(args)-2], flags...), args[len(args)-2:]...)
	} else {
		args = append(args[:len(args):len(args)], flags...)
	}
	a.tell("Check these likely answers, and run:")
	a.tell("  overhaul %s", sheet.CommandLine(args...))
}

// input reads a file, or standard input for -. It returns the name for messages, and the bytes.
func (a *app) input(name string) (string, []byte, error) {
	if name != "-" {
		a.inputs = append(a.inputs, name)
		data, err := a.Library.Read(name)
		return name, data, err
	}
	const stdin = "standard input"
	data, err := library.ReadAll(stdin, a.Stdin)
	return stdin, data, err
}
