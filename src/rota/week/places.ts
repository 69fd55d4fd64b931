export { seatsDue as placesIn } from './due-seats.js';
