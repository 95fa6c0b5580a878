export interface OptionTypes {}
