/** The commit of each release, oldest first. A release's number is its place here, from 1. */
export const RELEASES = ["f4ed8ed", "a86a931"].map((commit, index) => ({ number: index + 1, commit }));
