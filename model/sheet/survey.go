package sheet

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
)

// Survey is how a Reader understood a table, and what it leaves open.
type Survey struct {
	Name     string
	Headings []string
	Preview  [][]string // the first rows
	Roles    []Role     // all that a column could be
	RoleOf   []string   // by column: the name of the role that it was read in, or ""

	Questions []Question
	Codes     []Code
	Meanings  []string // that a code may have
	Causes    []Cause
	Warnings  []string
	Suggested []Filter // that would leave out rows which probably do not belong

	Rows     int // that Options.Where chose
	Filtered int // that it left out
	Bad      int
	Omitted  int // of those Taken: sound rows that the caller left out all the same

	Answers  Answers // those in force: the options, over any that were remembered
	Recalled bool    // some of them were
	reader   *Reader
}

const previewRows = 20

func (r *Reader) survey() Survey {
	s := Survey{
		Name:      r.name,
		Headings:  r.Header(),
		Roles:     r.roles,
		RoleOf:    make([]string, len(r.header)),
		Questions: r.questions,
		Codes:     r.codes,
		Meanings:  r.meanings,
		Causes:    r.bad.causes,
		Suggested: r.suggested,
		Rows:      r.Len(),
		Filtered:  r.filtered,
		Bad:       len(r.bad.reasons),
		Omitted:   r.omitted,
		Answers:   r.answers(),
		Recalled:  r.recalled,
		reader:    r,
	}
	for column, role := range r.taken {
		s.RoleOf[column] = role
	}
	for row := range min(r.Len(), previewRows) {
		cells := make([]string, len(r.header))
		for column := range cells {
			cells[column] = r.Cell(row, column)
		}
		s.Preview = append(s.Preview, cells)
	}
	return s
}

// rowsMeaning counts the rows whose code has a meaning.
func (s Survey) rowsMeaning(meaning string) (rows int) {
	for _, code := range s.Codes {
		if code.Meaning == meaning {
			rows += code.Rows
		}
	}
	return rows
}

// Skipped counts the rows whose code means Skip.
func (s Survey) Skipped() int { return s.rowsMeaning(Skip) }

// Taken counts the rows that are neither skipped nor bad.
func (s Survey) Taken() int { return max(0, s.Rows-s.Skipped()-s.Bad) }

// IsOpen reports whether there is a question, or a code with no meaning.
func (s Survey) IsOpen() bool { return len(s.Questions) > 0 || s.rowsMeaning("") > 0 }

// Rejects returns the bad rows as CSV, under the table's own header, with the reason in a last column.
func (s Survey) Rejects() []byte { return s.reader.rejects() }

// Reference returns what names a column in Options.Columns.
func (s Survey) Reference(column int) string { return s.reader.Reference(column) }

// Choices returns the roles that a column's cells fit.
func (s Survey) Choices(column int) []Role {
	return slices.DeleteFunc(slices.Clone(s.Roles), func(role Role) bool {
		return role.Name != s.RoleOf[column] && (role.About == "" || !s.reader.Holds(column, role.Content))
	})
}

func (s Survey) skippedWarning() string {
	causes := make([]string, len(s.Causes))
	for i, cause := range s.Causes {
		causes[i] = cause.String()
	}
	return fmt.Sprintf("%s of %d left out as bad: %s.", rowCount(s.Bad), s.Rows, strings.Join(causes, "; "))
}

func rowCount(n int) string {
	if n == 1 {
		return "1 row"
	}
	return fmt.Sprintf("%d rows", n)
}

// Refusal is the error of a table that cannot be read yet. Its message has several lines, and lists everything at once.
type Refusal struct{ Survey }

func (r *Refusal) Error() string {
	lines := []string{r.Name + " cannot be read yet:"}
	for _, q := range r.Questions {
		lines = append(lines, "- "+q.Text)
	}
	var unknown []string
	var column int
	for _, code := range r.Codes {
		if code.Meaning == "" && code.Column >= 0 {
			unknown = append(unknown, fmt.Sprintf("%s (%s)", code.Name(), rowCount(code.Rows)))
			column = code.Column
		}
	}
	if unknown != nil {
		lines = append(lines, fmt.Sprintf("- What do these codes in %s mean? %s. Give each --as CODE=MEANING, "+
			"with one of: %s.",
			quote(r.Headings[column]), strings.Join(unknown, ", "), strings.Join(r.Meanings, ", ")))
	}
	if r.Bad > 0 {
		advice := "Mend them, or leave them out with --skip-bad; --rejects FILE writes them out."
		if r.Taken() == 0 {
			advice = "No row is left."
		}
		lines = append(lines, fmt.Sprintf("- Bad rows: %d of %d. %s", r.Bad, r.Rows, advice))
		for _, cause := range r.Causes {
			lines = append(lines, "    "+cause.String())
		}
	}
	if len(r.Questions) > 0 { // the warnings may change with the answers
		return strings.Join(append(lines, "The headings are: "+strings.Join(r.Headings, ", ")), "\n")
	}
	for _, warning := range r.Warnings {
		lines = append(lines, "Warning: "+warning)
	}
	return strings.Join(lines, "\n")
}

// Unwrap returns the fault of the first bad row, or else the first question, as an *Error.
func (r *Refusal) Unwrap() error {
	switch {
	case len(r.Causes) > 0:
		return r.Causes[0].First
	case len(r.Questions) > 0:
		return &Error{File: r.Name, Cause: r.Questions[0].Text}
	}
	return &Error{File: r.Name, Cause: "some codes are not known"}
}

// Flags returns likely answers to everything, as words of a command line. They are guesses, to be checked.
func (r *Refusal) Flags() (flags []string) {
	for _, q := range r.Questions {
		flags = append(flags, q.Flags...)
	}
	for _, code := range r.Codes {
		if code.Meaning == "" && code.Column >= 0 {
			flags = append(flags, "--as", code.Text+"="+cmp.Or(code.Guess, "MEANING"))
		}
	}
	if r.Bad > 0 && r.Taken() > 0 && !r.Answers.SkipBad {
		flags = append(flags, "--skip-bad")
	}
	return flags
}

var plainWord = pattern(`^[\pL\pN_./:+-][\pL\pN_./:+=-]*$`)

// CommandLine joins words so that a POSIX shell takes each as one.
func CommandLine(words ...string) string {
	words = slices.Clone(words)
	for i, word := range words {
		if !plainWord().MatchString(word) {
			words[i] = "'" + strings.ReplaceAll(word, "'", `'\''`) + "'"
		}
	}
	return strings.Join(words, " ")
}
