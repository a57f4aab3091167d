package records

import (
	"context"
	"database/sql"
	"encoding/json"

	"overhaul/model/sheet"
)

// Answers returns what imports with Import.Remember have needed, for sheet.Options.Remembered.
func (f File) Answers(ctx context.Context) (all []sheet.Answers, err error) {
	err = f.within(ctx, reading, func(s *session) error {
		if s.schema < 2 {
			return nil
		}
		return s.each("SELECT answers FROM import_answers ORDER BY headings", func(rows *sql.Rows) error {
			var text []byte
			var answers sheet.Answers
			err := rows.Scan(&text)
			if err != nil {
				return err
			}
			if json.Unmarshal(text, &answers) != nil {
				return fileFault("holds remembered answers that are damaged; import with --fresh to replace them")
			}
			all = append(all, answers)
			return nil
		})
	})
	return all, err
}

// Forget drops the answers for a table's headings.
func (f File) Forget(ctx context.Context, answers sheet.Answers) error {
	return f.within(ctx, writing, func(s *session) error {
		return s.do("DELETE FROM import_answers WHERE headings = ?", answers.Key())
	})
}

func (s *session) remember(answers sheet.Answers) error {
	text, err := json.Marshal(answers)
	if err != nil {
		return err
	}
	return s.do("INSERT OR REPLACE INTO import_answers VALUES (?, ?)", answers.Key(), string(text))
}
