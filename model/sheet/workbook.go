package sheet

import "errors"

func (t *Table) readWorkbook([]byte, words) error {
	return errors.New("workbooks are not read yet; save the sheet as CSV")
}
