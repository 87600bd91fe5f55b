import type { Student } from '../../model/class.js';
import type { ClassItem } from './items.js';

/** What one student, or one team, handed in. */
export interface HandIn {
  name: string;
  students: Student[];
  isLate: boolean;
  /** Each with the name that the student gave it. A folder with no name is the submission itself. */
  parts: { item: ClassItem; name: string }[];
  /** Whether its files were uploaded one by one, so that a zip among them is part of the work. */
  holdsUploads: boolean;
}

/** What a layout made of the items at the top of a class. */
export interface LayoutMatch {
  handIns: HandIn[];
  /** The items that do not follow it. */
  rest: ClassItem[];
}
