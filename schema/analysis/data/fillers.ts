/** English words that a question has and its answer may lack. */
export const ENGLISH_FILLERS = `a about an and are as at be by can could did do does for from how i in into is it its me my of
  on or our should that the there this to was we what when where which who why will with would you your`;
